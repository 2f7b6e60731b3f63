import { countFiles } from "../../archive/files.js";
import { startService, stopSignal, untilAborted, WHAT_TO_LOAD } from "../service.js";
import type { Settings } from "../settings.js";
import { connectArchive, withCleanup } from "../startup.js";

export function serve(settings: Settings): Promise<void> {
  const stopped = stopSignal();
  return withCleanup(async (defer) => {
    const archive = await connectArchive(settings, "write", defer);
    const isEmpty = (await countFiles(archive.db)) === 0;
    const { url, inbox } = await startService(archive, settings, defer);
    console.log(`Hagel is running on the grid ${archive.grid.name}.
  API and explorer    ${url}/graphql
  latest map          ${url}/maps/latest/POH.png
  inbox               ${inbox.folder}`);
    if (isEmpty) {
      console.log(`
The archive is empty. Put these in the inbox in any order, or name them to \`npx hagel ingest\`:
${WHAT_TO_LOAD}
A file that cannot be used moves to ${inbox.quarantineFolder}, with the reason beside it.
To see Hagel at work without files, run \`npm run demo\`.`);
    }
    await untilAborted(stopped);
  });
}
