import * as Primitive from "@radix-ui/react-tabs";

export const Tabs = Primitive.Root;
export const TabPanel = Primitive.Content;
export const TabList = (props) => <Primitive.List className="tabs" {...props} />;
export const Tab = (props) => <Primitive.Trigger className="tab" {...props} />;
