"""What axe finds seriously wrong with a page."""

from importlib.resources import files

AXE = (files("axe_playwright_python") / "axe.min.js").read_text(encoding="utf-8")

# The rule of contrast takes 15 s over a page's thousands of words of code. So it is given one element
# for each look that text has there: its colour and type, and every background and opacity behind it.
RUN = """async () => {
    const behind = (element) => {
        if (!element) return "";
        const { backgroundColor, backgroundImage, opacity, filter } = getComputedStyle(element);
        const own = [backgroundColor, backgroundImage, opacity, filter].join();
        const plain = own === "rgba(0, 0, 0, 0),none,1,none";
        return (plain ? "" : own + element.className) + behind(element.parentElement);
    };
    const looks = new Map();
    for (const element of document.body.querySelectorAll(":not(mjx-container *)")) {
        const hasWords = [...element.childNodes].some((n) => n.nodeType === 3 && /\\w\\w/.test(n.data));
        if (!hasWords || !element.checkVisibility({ visibilityProperty: true })) continue;
        if (element.closest(".wb-cards > thead") || element.getBoundingClientRect().right <= 0) continue;
        const { color, fontSize, fontWeight } = getComputedStyle(element);
        const look = [element.tagName, color, fontSize, fontWeight, behind(element)].join();
        if (!looks.has(look)) looks.set(look, element);
    }
    for (const element of looks.values()) element.classList.add("sampled");
    axe.configure({ rules: [{ id: "color-contrast", selector: ".sampled" }] });

    // Most elements are the symbols of formulas and the words of code. They are plain text during the run.
    const filler = ":is(mjx-math, math):not(.wb-scrolls *), .wb-line:not(:has(.sampled))";
    const aside = [...document.querySelectorAll(filler)].map((parent) => [parent, [...parent.childNodes]]);
    for (const [parent] of aside) parent.textContent = parent.textContent;
    // Preloading asks for an imported style sheet at the wrong address, and serves no rule that applies here.
    const { violations } = await axe.run({ resultTypes: ["violations"], preload: false });
    for (const [parent, children] of aside) parent.replaceChildren(...children);
    return violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .flatMap(({ id, nodes }) => nodes.map((n) => `${id}: ${n.html.slice(0, 150)} ${n.failureSummary}`));
}"""


def findings(tab):
    tab.evaluate(AXE)
    return tab.evaluate(RUN)
