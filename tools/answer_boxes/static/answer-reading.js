// Reading an answer. This follows beamlib/practice/units.py and reading.py step for step,
// and tests/practice/answer_cases.json holds both to the same results.

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
const LOWERED = "0123456789-+";
const EXACT = new Map(TABLE.units.flatMap((unit) => unit.names.map((name) => [name, unit])));
const ANY_CASE = new Map([...EXACT].filter(([, unit]) => !unit.exact).map(([name, unit]) => [name.toLowerCase(), unit]));
const JOINED = new Map(Object.entries(TABLE.joined));
const FACTOR = /^[ *.-]*(?:(\/)|([A-Za-zµ°%]+)(?:\^?([+-]?[0-9]))?)/;
const NUMBER = new RegExp(
  "^([+-]?) ?(?:10\\^([+-]?[0-9]+)" +
    "|([0-9]{1,3}(?:[ '’_][0-9]{3})+(?![0-9])(?:[.,][0-9]+)?|[.,]?[0-9][0-9.,]*)" +
    "(?:(?: ?[eE]| ?[xX*] ?10\\^)([+-]?[0-9]+)| ?/ ?([1-9][0-9]*))?)",
);
const DIGITS = [
  [/^[0-9]*[.,]?[0-9]*$/, ""],
  [/^[0-9]{1,3}(,[0-9]{3})+(\.[0-9]*)?$/, ","],
  [/^[0-9]{1,3}(\.[0-9]{3})+(,[0-9]*)?$/, "."],
];

class Unreadable extends Error {}

const say = (message, fields = {}) => FEEDBACK.say[message].replace(/\{(\w+)\}/g, (_, name) => fields[name]);
const translate = (text, from, to) => [...text].map((sign) => to[from.indexOf(sign)]).join("");
const pretty = (unit) => unit.replace(/\^([+-]?[0-9]+)/g, (_, power) => translate(power, LOWERED, RAISED));
const isBlank = (answer) => ["", "...", "…"].includes(tidy(answer));
const kindOf = (unit) => unit.powers.slice(0, 3).join();
const isRate = (unit) => kindOf(unit) === "0,0,-1";
const isFrequency = (unit) => isRate(unit) && unit.powers[3] === 1;

function tidy(text) {
  return text
    .replace(new RegExp(`[${RAISED}]+`, "g"), (run) => "^" + translate(run, RAISED, LOWERED))
    .replace(/[\u200b\ufeff]/g, "")
    .replaceAll("**", "^")
    .replaceAll("μ", "µ")
    .replaceAll("º", "°")
    .replace(/[−–—‐‑]/g, "-")
    .replace(/[×·⋅]/g, "*")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/ ?\^ ?(?:[({]([+-]?[0-9]+)[)}])?/g, "^$1");
}

// A unit's size in SI and its powers of kg, m, s and rad, or null if it is not known.
function parseUnit(text) {
  let rest = tidy(text)
    .replaceAll("per cent", "%")
    .replaceAll("r.p.m", "rpm")
    .replace(/\bper\b/g, "/")
    .replace(/[A-Za-z]+/g, (word) => JOINED.get(word) ?? word)
    .replace(/[()[\]]/g, " ")
    .trim()
    .replace(/^1 ?(?=\/|$)/, "")
    .replace(/[. ]+$/, "");
  let [size, powers, side] = [1, [0, 0, 0, 0], 1];
  while (rest) {
    const factor = FACTOR.exec(rest);
    const unit = factor?.[2] && (EXACT.get(factor[2]) ?? ANY_CASE.get(factor[2].toLowerCase()));
    if (!factor || !(unit || factor[1]) || rest.endsWith("/")) return null;
    if (unit) {
      const power = side * Number(factor[3] ?? 1);
      size *= unit.size ** power;
      powers = powers.map((old, i) => old + power * unit.powers[i]);
    } else {
      side = -1;
    }
    rest = rest.slice(factor[0].length);
  }
  return { size, powers };
}

function readQuantity(answer, unit, expected) {
  const [number, written] = split(answer);
  const value = number * sizeOf(written || tidy(unit), expected);
  if (!Number.isFinite(value)) throw new Unreadable(say("not_finite"));
  return value;
}

function readLetter(answer, options) {
  const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ".slice(0, options);
  const letter = tidy(answer).replace(/^[(). ]+|[(). ]+$/g, "").toUpperCase();
  if (letter.length !== 1 || !letters.includes(letter)) throw new Unreadable(say("letter", { last: letters.at(-1) }));
  return letter;
}

function split(answer) {
  const text = tidy(answer).replace(/^(?:[^0-9=≈ ][^=≈ ]* ?[=≈])?[=≈~ ]*/, "");
  if ([...text].length > LONGEST) throw new Unreadable(say("too_long"));
  const match = NUMBER.exec(text);
  const rest = match ? text.slice(match[0].length).trim() : "";
  const digits = match && plainDigits(match[3] ?? "1");
  if (!digits || !/^(?:$|1 ?\/|[A-Za-zµ°%/([])/.test(rest)) throw new Unreadable(say("no_number", { text }));
  return [Number(`${match[1]}${digits}e${match[2] ?? match[4] ?? 0}`) / Number(match[5] ?? 1), rest];
}

function plainDigits(text) {
  if (/^[1-9][0-9]{0,2},[0-9]{3}$/.test(text)) {
    throw new Unreadable(say("comma", { text, whole: text.replace(",", ""), decimal: text.replace(",", ".") }));
  }
  const digits = text.replace(/[ '’_]/g, "").replace(/[.,]+$/, "");
  const form = DIGITS.find(([pattern]) => pattern.test(digits));
  return form && digits.replaceAll(form[1], "").replace(",", ".");
}

function sizeOf(text, expected) {
  const [asked, unit, found] = [parseUnit(expected), pretty(expected), parseUnit(text)];
  const wanted = expected ? `an answer in ${unit}, or another unit of that kind` : "a pure number";
  if (expected && !text) throw new Unreadable(say("no_unit", { unit }));
  if (!found) throw new Unreadable(say("unknown_unit", { text: text.slice(0, LONGEST), wanted }));
  if (kindOf(found) !== kindOf(asked)) {
    const kind = TABLE.kinds[kindOf(found)] ?? "another kind of quantity";
    throw new Unreadable(say("wrong_kind", { text, found: kind, wanted }));
  }
  if (isFrequency(asked) && !isFrequency(found)) throw new Unreadable(say("per_time", { text }));
  if (isRate(asked) && !isFrequency(asked) && isFrequency(found) && found.size !== 1) {
    throw new Unreadable(say("not_per_time", { unit }));
  }
  return found.size;
}
