// Whatever is too wide for the page scrolls in its own box. This lets the keyboard reach such a box, and names it.
(() => {
  const NAMES = {
    "div.math, span.math": "Equation",
    ".beamlib-table, .pst-scrollable-table-container": "Table",
    "pre": "Code or output",
  };

  function mark(box, name) {
    if (box.matches("span.math")) {
      const width = box.querySelector("mjx-math")?.getBoundingClientRect().width;
      box.classList.toggle("wide", !box.closest("td, th") && width > (box.closest("p, li")?.clientWidth ?? Infinity));
    }
    const scrolls = box.scrollWidth > box.clientWidth + 1;
    const attributes = { tabindex: "0", role: "group", "aria-label": `${name}, scrolls sideways` };
    for (const [attribute, value] of Object.entries(attributes)) {
      if (scrolls) box.setAttribute(attribute, value);
      else box.removeAttribute(attribute);
    }
  }

  function markAll() {
    for (const [selector, name] of Object.entries(NAMES)) {
      document.querySelectorAll(`article :is(${selector})`).forEach((box) => mark(box, name));
    }
  }

  // On paper nothing can be unfolded.
  function unfoldForPrint() {
    const folded = document.querySelectorAll("details.fold:not([open])");
    folded.forEach((fold) => (fold.open = true));
    addEventListener("afterprint", () => folded.forEach((fold) => (fold.open = false)), { once: true });
  }

  // The theme gives no name to the arrow that shows a chapter's workbook in the contents.
  for (const arrow of document.querySelectorAll("nav.bd-links summary")) {
    arrow.setAttribute("aria-label", `Pages under ${arrow.closest("li").querySelector("a").textContent}`);
  }

  addEventListener("beforeprint", unfoldForPrint);
  addEventListener("load", async () => {
    await window.MathJax?.startup?.promise;
    await document.fonts.ready;
    markAll();
    // The article changes size when the window does, and when a fold opens.
    const article = document.querySelector("article");
    if (article) new ResizeObserver(() => requestAnimationFrame(markAll)).observe(article);
    document.documentElement.dataset.ready = "";
  });
})();
