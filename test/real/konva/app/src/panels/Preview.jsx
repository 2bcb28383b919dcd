import { useEffect, useState } from "react";
import { send } from "../api/client.js";
import { report } from "../store/board.js";

export function Preview() {
  const [edition, setEdition] = useState(0);
  const [image, setImage] = useState(null);

  useEffect(() => {
    let isLatest = true;
    send("GET", "/board/thumbnail")
      .then((response) => response.blob())
      .then((blob) => isLatest && setImage(URL.createObjectURL(blob)), report);
    return () => {
      isLatest = false;
    };
  }, [edition]);

  useEffect(() => () => image && URL.revokeObjectURL(image), [image]);

  return (
    <section>
      <h2>Preview</h2>
      <div className="preview">{image && <img src={image} alt="The board as last saved" />}</div>
      <button onClick={() => setEdition(edition + 1)}>Refresh preview</button>
    </section>
  );
}
