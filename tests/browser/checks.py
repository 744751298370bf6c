"""What every page is held to. The `new_page` fixture watches the console and the requests meanwhile."""

from axe_playwright_python.base import AXE_SCRIPT

PHONE = {"width": 390, "height": 800}
DESK = {"width": 1440, "height": 900}

# A rule's impact is fixed, so the lesser ones need not run. Rows that would each fetch their curves are left shut.
FAULTS = """async (withHeader) => {
  for (const details of document.querySelectorAll("main details:not(.package *, .longer)")) details.open = true;
  const ids = axe.getRules().map(({ ruleId }) => ruleId);
  const lesser = ids.filter((id) => ["minor", "moderate"].includes(axe.utils.getRule(id).impact));
  const rules = Object.fromEntries(lesser.map((id) => [id, { enabled: false }]));
  const context = withHeader ? document : { exclude: [".top"] };
  const { violations } = await axe.run(context, { rules, resultTypes: ["violations"], preload: false });
  const faults = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
  const { scrollWidth, clientWidth } = document.documentElement;
  return scrollWidth > clientWidth ? [...faults, `sideways: ${scrollWidth} px in ${clientWidth}`] : faults;
}"""
# It waits for parts that are on their way, and for jobs that the page watches.
WHOLE = """async () => {
  const deadline = Date.now() + 60_000;
  while (document.querySelector(".htmx-request, [hx-trigger^=every], .empty-list[hx-get]")) {
    if (Date.now() > deadline) throw new Error("The page never finished loading.");
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
}"""
IS_PLAIN = "[...document.scripts].at(-1)?.src.endsWith('/search.js')"  # the last of those that every page has
# Loading the styles and axe-core again costs more than checking most pages.
SWAP = """async (address) => {
  const reply = await fetch(address);
  const next = new DOMParser().parseFromString(await reply.text(), "text/html");
  const files = ({ head }) => [...head.querySelectorAll("script, link")].map((one) => one.outerHTML).join();
  if (!reply.ok || files(next) !== files(document)) return false;
  history.replaceState(null, "", reply.url);
  document.title = next.title;
  document.querySelector("main").replaceWith(next.querySelector("main"));
  htmx.process(document.body);
  return true;
}"""


def visit(page, address):
    """Open a page and check it. If neither it nor the last has scripts of its own, only the content is exchanged."""
    if not (page.evaluate(IS_PLAIN) and page.evaluate(SWAP, address)):
        assert page.goto(address).ok, address
    check(page)


def check(page, *, with_header=False):
    """Once all of the page has come, note what axe-core finds serious or critical, and any sideways scrolling.

    The test goes on, and fails at its end. Most checks pass over the header, which is the same everywhere.
    """
    page.evaluate(WHOLE)
    if not page.evaluate("'axe' in window"):
        page.evaluate(f"{AXE_SCRIPT}; null")  # the security policy would refuse it as a script
    page.faults += [f"{page.url}: {fault}" for fault in page.evaluate(FAULTS, with_header)]
