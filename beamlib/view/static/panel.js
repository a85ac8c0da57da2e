// Lays out one panel at the width that the page gives it. Text keeps its size, and the geometry stretches.

function addHead(parent, pool, panel) {
  const head = element(parent, "div", { class: "head" });
  if (pool.parts[panel.title].length) write(element(head, "div", { class: "title" }), pool.parts[panel.title]);
  if (!panel.legend.length) return;
  const legend = element(head, "div", { class: "legend" });
  for (const [place, words] of panel.legend) {
    const mark = pool.parts[place];
    const style = pool.parts[mark.style];
    const entry = element(legend, "span");
    const key = styled(element(entry, "svg", { width: 26, height: 14 }), style);
    const plain = style.fill ? "M5 2H23V12H5Z" : "M0 7H26";
    key.setAttribute("d", mark.stamp ? stamped(pool, mark.stamp, [[17, 7]]) : plain);
    write(element(entry, "span"), pool.parts[words]);
  }
}

function addAxes(svg, pool, axes, box, pad) {
  const [x, y] = axes.map((place) => pool.parts[place]);
  const top = box.bottom - box.height;
  const text = (words, kind, anchor, transform, size) =>
    write(element(svg, "text", { class: kind, "text-anchor": anchor, transform, "font-size": size }), pool.parts[words], size);
  let grid = "";
  let spines = x.ticks.length ? `M${box.left} ${box.bottom}h${box.width}` : "";
  spines += y.ticks.length ? `M${box.left} ${box.bottom}V${top}` : "";
  for (const [share, words] of x.ticks) {
    const at = box.left + share * box.width;
    if (y.ticks.length) grid += `M${at} ${box.bottom}V${top}`;
    spines += `M${at} ${box.bottom}v4`;
    text(words, "tick", "middle", `translate(${at} ${box.bottom + 18})`, 12);
  }
  // A panel that has been squeezed names only every other tick.
  const stride = y.ticks.length > 2 && Math.abs(y.ticks[1][0] - y.ticks[0][0]) * box.height < 14 ? 2 : 1;
  y.ticks.forEach(([share, words], i) => {
    const at = box.bottom - share * box.height;
    grid += `M${box.left} ${at}h${box.width}`;
    spines += `M${box.left} ${at}h-4`;
    if (i % stride === 0) text(words, "tick", "end", `translate(${box.left - 7} ${at + 4})`, 12);
  });
  element(svg, "path", { class: "grid", d: grid });
  element(svg, "path", { class: "spine", d: spines });
  const below = box.bottom + (x.ticks.length ? 37 : 19);
  text(x.label, "name", "middle", `translate(${box.left + box.width / 2} ${below})`, 13);
  const name = text(y.label, "name", "middle", "", 13);
  // A long name may use the whole height of the panel, and is shrunk if even that is too little.
  const room = box.height + pad[2] + pad[3];
  const length = 6.6 * name.textContent.length;
  const middle = Math.max(top + box.height / 2, Math.min(length, room) / 2);
  name.setAttribute("transform", `translate(${box.left - pad[0] + 13} ${middle}) rotate(-90) scale(${Math.min(1, room / length)})`);
}

// The size of a panel that is `room` px wide, with the height between its pads multiplied by `squeeze`.
function measure(layout, pad, room, zoom, squeeze) {
  const scale = Math.min(layout.axes ? 1 : zoom, room / (layout.least || 1));
  const whole = room / scale;
  const natural = Math.max(layout.height - layout.pad[2] - layout.pad[3], 1);
  let width = Math.max(whole - pad[0] - pad[1], 20);
  let height = layout.aspect ? Math.min(natural, width * layout.aspect) : natural;
  height = Math.max(height * squeeze, Math.min(height, layout.aspect ? 64 : 40));
  if (layout.aspect) width = height / layout.aspect;
  const left = pad[0] + (whole - pad[0] - pad[1] - width) / 2;
  return { scale, whole, tall: height + pad[2] + pad[3], left, bottom: pad[3] + height, width, height };
}

// Draws a panel, and returns the functions that move its marks.
function addPanel(parent, pool, panel, box, pad, id, fraction) {
  const layout = pool.parts[panel.layout];
  const svg = element(parent, "svg", { class: layout.axes ? "drawing plot" : "drawing", viewBox: `0 0 ${box.whole} ${box.tall}`, height: box.tall * box.scale });
  const defs = element(svg, "defs");
  box.hatch = `hatch${id}`;
  const tile = { id: box.hatch, width: 4.5, height: 4.5, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" };
  element(element(defs, "pattern", tile), "path", { class: "spine", d: "M2 0V5" });
  if (layout.axes) {
    box.clip = `clip${id}`;
    const frame = { x: box.left - 1, y: pad[3] - 1, width: box.width + 2, height: box.height + 2 };
    element(element(defs, "clipPath", { id: box.clip }), "rect", frame);
    addAxes(svg, pool, layout.axes, box, pad);
  }
  const [paths, texts] = [element(svg, "g"), element(svg, "g", { class: layout.axes ? "haloed" : "" })];
  return panel.marks.flatMap((place) => {
    const mark = pool.parts[place];
    const put = mark.font ? addText(texts, pool, mark, box) : addPath(paths, pool, mark, box);
    put(fraction);
    return moves(mark) ? [put] : [];
  });
}
