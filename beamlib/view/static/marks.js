// Draws paths and text. Python has done all the geometry: this only scales it, and adds up shapes times histories.

function element(parent, tag, attributes = {}) {
  const inSvg = tag === "svg" || parent instanceof SVGElement;
  const made = inSvg ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const name in attributes) made.setAttribute(name, attributes[name]);
  return parent.appendChild(made);
}

// Sets runs of text. Nothing here is ever read as markup.
function write(parent, runs, size) {
  let raised = 0;
  for (const [text, face, level] of runs) {
    if (parent instanceof SVGElement) {
      const rise = level > 0 ? 0.42 * size : level < 0 ? -0.24 * size : 0;
      element(parent, "tspan", { class: level ? `${face} script` : face, dy: raised - rise }).textContent = text;
      raised = rise;
    } else {
      element(parent, level > 0 ? "sup" : level < 0 ? "sub" : "span", { class: face }).textContent = text;
    }
  }
  return parent;
}

// The parts that frames share. Arrays arrive as the steps from each number to the next, with null for a gap.
class Pool {
  constructor(parts) {
    this.parts = parts;
    this.arrays = new Map();
  }

  numbers(place) {
    if (!this.arrays.has(place)) {
      let total = 0;
      this.arrays.set(place, Float64Array.from(this.parts[place], (step) => (step === null ? NaN : (total += step))));
    }
    return this.arrays.get(place);
  }

  // A coordinate at a fraction of the loop.
  at(coordinate, fraction) {
    if (!coordinate) return [0];
    const values = this.numbers(coordinate[0]).slice();
    for (let term = 1; term < coordinate.length; term += 2) {
      const shape = this.numbers(coordinate[term]);
      const past = this.numbers(coordinate[term + 1]);
      const place = fraction * (past.length - 1);
      const before = Math.min(Math.floor(place), past.length - 2);
      const weight = (past[before] + (place - before) * (past[before + 1] - past[before])) / SWING;
      for (let i = 0; i < values.length; i++) values[i] += weight * shape[i];
    }
    return values;
  }
}

const moves = (mark) => [mark.x, mark.y, mark.dx, mark.dy].some((coordinate) => coordinate?.length > 1);

function placesOf(pool, mark, box, fraction) {
  const [x, y, dx, dy] = [mark.x, mark.y, mark.dx, mark.dy].map((coordinate) => pool.at(coordinate, fraction));
  const pick = (values, i) => values[values.length > 1 ? i : 0];
  return Array.from({ length: Math.max(x.length, y.length, dx.length, dy.length) }, (_, i) => [
    box.left + (pick(x, i) / GRID) * box.width + pick(dx, i) / FINE,
    box.bottom - (pick(y, i) / GRID) * box.height - pick(dy, i) / FINE,
  ]);
}

function trace(places, closed) {
  let path = "";
  let drawing = false;
  for (const [x, y] of places) {
    const seen = !Number.isNaN(x + y);
    if (seen) path += `${drawing ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`;
    else if (drawing && closed) path += "Z";
    drawing = seen;
  }
  return drawing && closed ? `${path}Z` : path;
}

function stamped(pool, stamp, places) {
  const [across, up] = stamp.map((place) => pool.numbers(place));
  return places.map(([x, y]) => trace(Array.from(across, (u, i) => [x + u / FINE, y - up[i] / FINE]), true)).join("");
}

// A line cut short of its last point, and the arrowhead that finishes it.
function headed(places, width) {
  const [x, y] = places.at(-1);
  const distances = places.map((place) => Math.hypot(place[0] - x, place[1] - y));
  const length = Math.min(HEAD[0] * (0.5 + width / 4), Math.max(...distances));
  if (!(length > 0)) return [places, ""];
  const last = distances.findLastIndex((distance) => distance >= length);
  const [u, v] = [places[last][0] - x, places[last][1] - y].map((side) => (side / distances[last]) * length);
  const wing = HEAD[1] / HEAD[0];
  const head = [[x, y], [x + u - wing * v, y + v + wing * u], [x + u + wing * v, y + v - wing * u]];
  return [[...places.slice(0, last + 1), [x + 0.8 * u, y + 0.8 * v]], trace(head, true)];
}

function styled(parent, style, hatch) {
  const tint = `color-mix(in srgb, var(--${style.fill}) ${100 * style.shade}%, var(--paper))`;
  const fill = style.fill === "hatch" ? `url(#${hatch})` : style.fill ? tint : "none";
  const path = element(parent, "path", { "stroke-width": style.width, opacity: style.opacity });
  if (style.dash.length) path.setAttribute("stroke-dasharray", style.dash.join(" "));
  Object.assign(path.style, { fill, stroke: `var(--${style.colour})` });
  return path;
}

// Each of these adds a mark to a panel, and returns the function that puts it in its place at any instant.
function addText(parent, pool, mark, box) {
  const [align, colour, size] = mark.font;
  const text = element(parent, "text", { "font-size": size, "text-anchor": ["start", "middle", "end"][2 * align] });
  write(text, pool.parts[mark.text], size).style.fill = `var(--${colour})`;
  return (fraction) => {
    const [[x, y]] = placesOf(pool, mark, box, fraction);
    if (Number.isNaN(x + y)) text.remove();
    else text.setAttribute("transform", `translate(${x.toFixed(1)} ${y.toFixed(1)})`);
  };
}

function addPath(parent, pool, mark, box) {
  const style = pool.parts[mark.style];
  const group = box.clip && !mark.dx && !mark.stamp ? element(parent, "g", { "clip-path": `url(#${box.clip})` }) : parent;
  const path = styled(group, style, box.hatch);
  const heads = style.heads && styled(group, { ...style, width: 0, fill: style.colour, shade: 1 });
  const inView = ([x, y]) =>
    !box.clip || (x > box.left - 1 && x < box.left + box.width + 1 && y < box.bottom + 1 && y > box.bottom - box.height - 1);
  return (fraction) => {
    let places = placesOf(pool, mark, box, fraction);
    if (heads) {
      let [line, tips] = headed(places, style.width);
      if (style.heads === "both") {
        const [rest, tail] = headed(line.reverse(), style.width);
        [line, tips] = [rest, tips + tail];
      }
      places = line;
      heads.setAttribute("d", tips);
    }
    path.setAttribute("d", mark.stamp ? stamped(pool, mark.stamp, places.filter(inView)) : trace(places, style.fill));
  };
}
