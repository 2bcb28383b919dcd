// The worker that writes the journal and makes pictures.
import { writeBatch } from "../journal/write-batch";
import { serveJobs } from "../platform/serve-jobs";
import { encodeOffscreen } from "../screenshots/frame";

serveJobs({ writeBatch, encodeOffscreen });
