import type { BrowserContext } from "@playwright/test";

const loopback = /^(localhost|.+\.localhost|127\.0\.0\.1|\[::1\])$/;
const violationMark = "CSP violation:";

/** Notes every CSP violation, uncaught error and request to another host in any page of a browser. */
export async function watchPages(context: BrowserContext, problems: string[]): Promise<void> {
  context.on("weberror", (failure) => problems.push(`Uncaught error: ${failure.error().stack}`));
  context.on("request", (request) => {
    const { protocol, hostname, href } = new URL(request.url());
    if (protocol.startsWith("http") && !loopback.test(hostname))
      problems.push(`Request to another host: ${href}`);
  });
  context.on("console", (message) => {
    if (message.text().startsWith(violationMark)) problems.push(message.text());
  });
  await context.addInitScript((mark) => {
    addEventListener("securitypolicyviolation", (event) => {
      const source = `${event.sourceFile}:${event.lineNumber} on ${event.documentURI}`;
      console.error(`${mark} ${event.effectiveDirective} refused ${event.blockedURI} from ${source}`);
    });
  }, violationMark);
}
