import { readFile } from "node:fs/promises";
import type { FastifyInstance } from "fastify";
import { listDistricts } from "../archive/districts.js";
import { packagePath } from "../package-root.js";
import type { Archive } from "../pipeline/archive.js";
import { editionsOf } from "../pipeline/editions.js";
import { findFrame } from "../pipeline/reading/find-frame.js";
import { dateOf } from "../time.js";
import { exampleQueries } from "./examples.js";

/** Copied from their packages by the build, so that the page needs no network. */
const SCRIPTS = ["react.production.min.js", "react-dom.production.min.js", "graphiql.min.js"];
const STYLES = "graphiql.min.css";

export function addExplorerAssets(app: FastifyInstance): void {
  for (const name of [...SCRIPTS, STYLES]) {
    const type = `${name === STYLES ? "text/css" : "text/javascript"}; charset=utf-8`;
    app.get(`/explorer/${name}`, async (_, reply) =>
      reply.type(type).send(await readFile(packagePath("dist/explorer", name))),
    );
  }
}

/** GraphiQL, with a tab for each example. */
export async function explorerPage(archive: Archive): Promise<string> {
  const edition = (await editionsOf(archive)).at(-1);
  const code = edition ? (await listDistricts(archive.db, edition))[0].code : "GM0344";
  const examples = exampleQueries(dateOf((await findFrame(archive))?.slotMs ?? Date.now()), code);
  const tabs = Object.entries(examples).map(([name, body]) => ({ query: `query ${name} ${body}\n` }));
  // A district's code is users' text, and must not be able to end the script.
  const tabsJson = JSON.stringify(tabs).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Hagel API explorer</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="explorer/${STYLES}">
<body style="margin: 0">
<div id="explorer" style="height: 100vh"></div>
${SCRIPTS.map((name) => `<script src="explorer/${name}"></script>`).join("\n")}
<script>
  const logo = React.createElement(GraphiQL.Logo, null, "${archive.info.simulated ? "Hagel (simulated data)" : "Hagel"}");
  const send = GraphiQL.createFetcher({ url: location.pathname, enableIncrementalDelivery: false });
  // Just after a change of tab, GraphiQL still names the operation of the tab before.
  const fetcher = ({ operationName, ...request }, options) =>
    send({ ...request, operationName: request.query.includes(operationName) ? operationName : undefined }, options);
  const props = { fetcher, defaultTabs: ${tabsJson} };
  ReactDOM.createRoot(document.getElementById("explorer")).render(React.createElement(GraphiQL, props, logo));
</script>
</html>
`;
}
