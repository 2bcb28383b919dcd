export interface Item {
  sku: string;
  name: string;
  onHand: number;
  reorderAt: number;
}

export interface Movement {
  id: number;
  sku: string;
  change: number;
  reason: string;
}
