// The worker that redacts large bodies.
import { serveJobs } from "../platform/serve-jobs";
import { redactApart } from "../privacy/redact-apart";

serveJobs({ redactApart });
