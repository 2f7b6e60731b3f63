// Runs after a user of the embedded Postgres has died without releasing it.
import { stopIfUnused } from "./server.js";

await stopIfUnused(process.argv[2]);
