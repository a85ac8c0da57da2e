// <beamlib-figure>: one picture or explorer. It follows the page's width and theme, and plays while it is in view.

const PHONE = 520; // px: below this width, panels stack
const WIDEST = 760;
const GAP = 16;
const TOP_BAR = 56; // px of the screen that the book keeps for itself
const LOWEST = 0.3; // the least share of its height that a panel is squeezed to
const calm = matchMedia("(prefers-reduced-motion: reduce)");
const figures = new Set();
const PATIENCE = 250; // ms for which animation stands aside while a new frame is on its way
let restUntil = 0;

// Any page says whether it is dark by the colour of its text, whichever way it switches its theme.
function followTheme(figure) {
  const channels = (colour) => colour.match(/[\d.]+/g)?.map(Number) ?? [0, 0, 0, 0];
  const [red, green, blue] = channels(getComputedStyle(figure).color);
  figure.root.classList.toggle("dark", red + green + blue > 384);
  figure.root.style.removeProperty("--paper");
  for (let node = figure; node; node = node.parentElement) {
    const colour = getComputedStyle(node).backgroundColor;
    if ((channels(colour)[3] ?? 1) === 1) return figure.root.style.setProperty("--paper", colour);
  }
}

class Figure extends HTMLElement {
  connectedCallback() {
    if (!this.root) this.build();
    figures.add(this);
    this.sizes.observe(this);
    this.views.observe(this);
  }

  disconnectedCallback() {
    figures.delete(this);
    this.sizes.disconnect();
    this.views.disconnect();
    this.inView = false;
  }

  build() {
    const shadow = this.attachShadow({ mode: "open" });
    element(shadow, "style").textContent = STYLE;
    this.root = element(shadow, "div", { class: "figure" });
    this.controls = element(this.root, "div", { class: "controls" });
    this.stage = element(this.root, "div", { class: "stage", role: "img" });
    this.foot = element(this.root, "div", { class: "foot" });
    this.button = element(this.foot, "button", { type: "button", class: "pause" });
    this.caption = element(this.foot, "p", { class: "caption" });
    this.dataset.lmSuppressShortcuts = "true"; // or JupyterLab takes the button's Enter key
    this.explorer = this.hasAttribute("explorer");
    if (this.explorer) this.caption.setAttribute("role", "status");
    this.button.addEventListener("click", () => this.pause(!this.paused));
    this.movers = [];
    this.pads = [];
    this.elapsed = 0;
    this.pause(calm.matches);
    // Drawing changes the height, which an observer of size may not do until it has returned.
    this.sizes = new ResizeObserver(() => requestAnimationFrame(() => this.clientWidth !== this.width && this.refresh()));
    this.views = new IntersectionObserver((entries) => {
      this.inView = entries.at(-1).isIntersecting;
      this.play();
    });
  }

  refresh() {
    if (!this.isConnected) return;
    // On a slow connection, a figure's data may still be arriving.
    if (document.readyState === "loading") addEventListener("DOMContentLoaded", () => this.refresh());
    this.width = this.clientWidth;
    this.squeeze = 1;
    followTheme(this);
    const data = !this.pool && this.querySelector('script[type="application/json"]');
    if (!data) this.draw();
    else if (data.nextElementSibling) this.load(JSON.parse(data.textContent));
  }

  // Without a graphics card, animation takes the processor that Python needs for the next frame.
  expect() {
    restUntil = performance.now() + PATIENCE;
  }

  load({ pool, frames, controls }) {
    restUntil = 0;
    if (!this.root) this.build();
    this.pool = new Pool(pool);
    addControls(this.controls, controls, (number) => {
      this.frame = pool[frames[number]];
      this.draw();
    });
  }

  draw() {
    if (!this.frame || !this.width) return;
    const { frame, pool, stage } = this;
    const failed = "error" in frame;
    const alt = failed ? frame.error : pool.parts[frame.alt];
    const caption = failed ? [] : pool.parts[frame.caption];
    // A message keeps the picture's height, so that the page does not jump under the reader's hand.
    stage.style.minHeight = failed ? `${stage.offsetHeight}px` : "";
    stage.setAttribute("aria-label", alt);
    this.caption.replaceChildren();
    this.caption.classList.toggle("unseen", failed);
    write(this.caption, caption.length || !this.explorer ? caption : [[alt, "text", 0]]);
    if (failed) this.drawMessage(alt);
    else this.drawPanels();
    if (this.explorer && !failed) this.squeezeToFit();
    this.button.hidden = !this.explorer && !this.movers.length;
    this.button.classList.toggle("idle", !this.movers.length);
    this.button.title = this.movers.length ? "" : "Nothing moves in this picture";
    this.play();
    this.dispatchEvent(new Event("drawn"));
  }

  drawMessage(message) {
    this.stage.replaceChildren();
    this.movers = [];
    element(this.stage, "p", { class: "message" }).textContent = message;
  }

  drawPanels() {
    const { pool, stage } = this;
    const width = Math.min(this.width, WIDEST);
    const columns = this.frame.columns[width < PHONE ? 1 : 0];
    const zoom = Math.min(1, Math.max(0.82, width / 420));
    this.root.classList.toggle("narrow", width < PHONE);
    stage.replaceChildren();
    stage.style.gridTemplateColumns = `repeat(${columns}, minmax(0, 1fr))`;
    this.movers = this.frame.panels.flatMap((place, i) => {
      const panel = pool.parts[place];
      const layout = pool.parts[panel.layout];
      const cell = element(stage, "div", { class: layout.wide ? "panel wide" : "panel" });
      addHead(cell, pool, panel);
      // An explorer's margins only ever grow, so that its axes stay still as its labels change.
      const kept = this.pads[i]?.height === layout.height ? this.pads[i].pad : layout.pad;
      const pad = layout.pad.map((side, j) => Math.max(side, kept[j]));
      this.pads[i] = { pad, height: layout.height };
      const room = layout.wide ? width : (width - GAP * (columns - 1)) / columns;
      return addPanel(cell, pool, panel, measure(layout, pad, room, zoom, this.squeeze), pad, i, this.fraction());
    });
  }

  // Lowers the panels until controls, picture and caption share one screen.
  squeezeToFit() {
    // A notebook's output frame grows with what is in it, so only a top-level window says how tall the screen is.
    const room = (window.top === window ? innerHeight : screen.height) - TOP_BAR - (this.reserved ?? 0);
    for (let excess; this.squeeze > LOWEST && (excess = this.root.offsetHeight - room) > 0; this.drawPanels()) {
      this.squeeze = Math.max(LOWEST, this.squeeze * (1 - Math.max(0.04, excess / this.stage.offsetHeight)));
    }
  }

  fraction() {
    const [period, still] = this.frame.timing;
    return (still + this.elapsed / period) % 1;
  }

  pause(paused) {
    this.paused = paused;
    this.button.textContent = paused ? "Play" : "Pause";
    this.button.classList.toggle("paused", paused);
    this.play();
  }

  play() {
    const wanted = () => !this.paused && this.inView && this.movers.length;
    if (this.playing || !wanted()) return;
    this.playing = true;
    let last;
    const step = (now) => {
      if (!wanted()) return (this.playing = false);
      if (now >= restUntil) {
        this.elapsed += Math.min(now - (last ?? now), 100) / 1000;
        const fraction = this.fraction();
        for (const put of this.movers) put(fraction);
      }
      last = now;
      requestAnimationFrame(step);
    };
    requestAnimationFrame(step);
  }
}

element(document.head, "style").textContent = HOST;
customElements.define("beamlib-figure", Figure);
const retheme = () => figures.forEach(followTheme);
// A theme's style sheet may arrive some time after the attribute that announces it.
const themes = new MutationObserver(() => [0, 400, 1500].forEach((delay) => setTimeout(retheme, delay)));
const attributeFilter = ["data-theme", "data-jp-theme-name", "data-vscode-theme-kind", "theme"];
for (const node of [document.documentElement, document.body]) if (node) themes.observe(node, { attributeFilter });
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", retheme);
calm.addEventListener("change", () => figures.forEach((figure) => figure.pause(calm.matches)));
