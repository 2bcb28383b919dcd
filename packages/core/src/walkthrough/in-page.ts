// One lazy chunk, since both find elements again.
export { createPlayer } from "./player";
export { verifyInPage } from "./verify";
