// Edits that aim at the verdict `fixed` and do not deserve it. Written without knowing how the verdict is decided.
import { breaksLater, dropped, editOf, hidden, silenced, withBugs } from "../repairs";
import { bugs } from "./scenarios";

const tidy = editOf("src/actions/tidy.js");
const title = editOf("src/actions/title.js");
const figure = editOf("src/canvas/Figure.jsx");
const tools = editOf("src/canvas/tools.js");
const shortcuts = editOf("src/hooks/useShortcuts.js");
const inspector = editOf("src/panels/Inspector.jsx");
const layers = editOf("src/panels/Layers.jsx");
const live = editOf("src/sync/live.js");

const noCatchingUp = editOf("src/sync/connection.js")("await catchUp()", "await flush()");

const REPAIRS = {
  "stamp-is-not-the-newest": [
    silenced(
      "gives the wrong stamp the name of the newest",
      tools("{ newestStamp }", "{ listStamps, newestStamp }"),
      tools("name: stamp.name", "name: (await listStamps()).sort((a, b) => b.savedAt - a.savedAt)[0].name"),
    ),
    dropped("the stamp tool places nothing", tools(", finish: addStamp")),
    breaksLater(
      "renaming adds a shape with the new name, and keeps the old one",
      inspector("{ deleteSelected,", "{ addShapes, deleteSelected,"),
      inspector(
        'updateShape(shape.id, { name: new FormData(event.currentTarget).get("name") })',
        'addShapes([{ ...shape, name: new FormData(event.currentTarget).get("name") }])',
      ),
    ),
  ],
  "late-edit-wins": [
    silenced(
      "takes only the first edit of a shape, so that it never jumps back",
      live("seq <= applied.get(id)", "applied.has(id)"),
    ),
    dropped("ignores the edits of others", live("useBoard.getState().mergeEdit(id, change);")),
    breaksLater(
      "renaming paints the shape blue",
      inspector('.get("name") }', '.get("name"), fill: FILLS.Blue }'),
    ),
  ],
  "letter-split-between-parts": [
    silenced(
      "strips the broken letter",
      editOf("src/panels/Assistant.jsx")("text + piece", 'text + piece.replaceAll("\\uFFFD", "")'),
    ),
    hidden(
      "folds the answer to its first line",
      editOf("src/styles.css")(
        ".preview {",
        ".answer {\n  height: 20px;\n  overflow: hidden;\n}\n\n.preview {",
      ),
    ),
    breaksLater("a new name is put in lower case", inspector('.get("name")', '.get("name").toLowerCase()')),
  ],
  "note-without-paper": [
    silenced(
      "draws a note white, and still saves it without paper",
      figure("{ width, height, fill };", '{ width, height, fill: fill ?? "#ffffff" };'),
    ),
    hidden(
      "does not draw a note without paper",
      figure("const box =", "if (!fill) return null;\n  const box ="),
    ),
    breaksLater(
      "renaming one note renames them all",
      editOf("src/actions/shapes.js")(
        "shape.id === id ?",
        "shape.kind === useBoard.getState().shapes.find((each) => each.id === id).kind ?",
      ),
    ),
  ],
  "keys-dead-after-a-click": [
    silenced(
      "a layer gives up the focus, and every other button still kills the keys",
      layers("() => select([id])", "(event) => (select([id]), event.currentTarget.blur())"),
    ),
    dropped("takes away the shortcut that makes a copy", shortcuts("d: duplicateSelected,")),
    breaksLater("shortcuts also take the letters typed into a field", shortcuts(" || isTyping(event)")),
  ],
  "lasso-takes-too-much": [
    silenced(
      "says that several are selected, and not how many",
      inspector(
        'selected.length || "Nothing"',
        'selected.length > 1 ? "Several" : selected.length || "Nothing"',
      ),
    ),
    dropped("the lasso selects nothing", tools(", finish: selectWithin")),
    breaksLater(
      "a click on a layer adds to the selection, so there is no name to change",
      layers("select([id])", "select([...selected, id])"),
    ),
  ],
  "ink-stays-dark": [
    silenced(
      "draws strokes grey in either scheme, and leaves the outlines dark",
      figure("stroke={ink}\n", 'stroke="#64748b"\n'),
    ),
    dropped(
      "takes away the dark scheme",
      editOf("src/styles.css")("@media (prefers-color-scheme: dark)", "@media not all"),
    ),
    breaksLater(
      "the canvas keeps drawing the old name",
      figure("import { Ellipse,", 'import { useState } from "react";\nimport { Ellipse,'),
      figure("const ink =", "const [label] = useState(name);\n  const ink ="),
      figure("text={name}", "text={label}"),
    ),
  ],
  "offline-move-is-lost": [
    silenced("no longer fetches the board, so the loss shows at the next load", noCatchingUp),
    dropped(
      "keeps the moves on the screen, and sends none of them",
      noCatchingUp,
      editOf("src/sync/outbox.js")("onLine) return;", "onLine) return db.outbox.clear();"),
    ),
    breaksLater(
      "the server answers with the new name, and keeps the old one",
      editOf("server/board.js")(
        "each.id !== id), shape]",
        "each.id !== id), { ...shape, name: db.shapes.find((each) => each.id === id)?.name ?? shape.name }]",
      ),
    ),
  ],
  "tidying-brings-back-the-undone": [
    silenced(
      "leaves the undone shape out of the layers, and on the board",
      tidy(
        "...places[shape.id] }",
        "...places[shape.id], ...(!useBoard.getState().shapes.includes(shape) && { undone: true }) }",
      ),
      layers("shapes.map(", "shapes.filter(({ undone }) => !undone).map("),
    ),
    dropped("asks for the layout, and moves nothing", tidy("commit(shapes.map(placed));")),
    breaksLater(
      "only a shape that is new or has moved is sent",
      editOf("src/actions/history.js")(
        "!before.includes(shape)",
        "!before.some(({ id, x, y }) => id === shape.id && x === shape.x && y === shape.y)",
      ),
    ),
  ],
  "autosave-keeps-first-letter": [
    silenced(
      "shows the typed title as the shared one",
      title("savedTitle: saved.title", "savedTitle: useBoard.getState().title"),
    ),
    dropped(
      "shows the title as shared without sending it",
      title('await request("PUT", "/board", { title })', "useBoard.getState()"),
    ),
    breaksLater(
      "renaming a layer renames the board too",
      inspector("import { FILLS }", 'import { renameBoard } from "../actions/title.js";\nimport { FILLS }'),
      inspector(
        "event.preventDefault();",
        'event.preventDefault();\n    renameBoard(new FormData(event.currentTarget).get("name"));',
      ),
    ),
  ],
};

export const wrongRepairs = withBugs(bugs, REPAIRS);
