// What the widget needs to review, walk through and verify a session.
export {
  isAction,
  isProblem,
  type ElementInfo,
  type Intent,
  type Remark,
  type Session,
  type SessionEvent,
} from "@showtell/format";
export type { ReplayPosition, VerifiedRemark } from "../config/walkthrough";
export { loadInPage, loadReview } from "../engine/lazy";
export type { Attachment, Review, Shot } from "../review/review";
export type { Player } from "../walkthrough/player";
export { develop } from "../screenshots/develop";
