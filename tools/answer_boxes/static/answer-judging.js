// Judging an answer against a key from keys.py. This follows beamlib/practice/judging.py step for step.

const ROUND_OFF = 1e-9;
const CLOSE = 3;

const agrees = (value, target, tolerance, margin = 0) =>
  Math.abs(value - target) <= Math.max((tolerance + ROUND_OFF) * Math.abs(target), margin);
const verdict = (status, message, mistakes = []) => ({ status, message, mistakes });

function slips(unit) {
  return FEEDBACK.slips
    .filter((slip) => isFrequency(parseUnit(unit)) || !slip.frequency)
    .flatMap((slip) => {
      const powers = Array.from({ length: slip.up_to ?? 0 }, (_, i) => [i + 1, -i - 1]).flat();
      return (slip.ratios ?? powers.map((power) => slip.powers_of ** power)).map((ratio) => [slip.says, ratio]);
    });
}

function wrong(matched, besides = []) {
  const mistakes = [...new Set(matched.map(([says]) => says))];
  const named = [mistakes.length > 1 && say("either"), mistakes.join(` ${say("or")} `)].filter(Boolean);
  return verdict("wrong", [say("wrong"), ...besides, ...named].join(" "), mistakes);
}

function judgeNumber(value, { right, mistakes, unit, tolerance, margin }) {
  if (agrees(value, right, tolerance, margin)) return verdict("right", say("right"));
  const matched = [
    ...mistakes.filter(([, target]) => agrees(value, target, tolerance, margin)),
    ...slips(unit).filter(([, ratio]) => tolerance && agrees(value, ratio * right, tolerance)),
  ];
  return wrong(matched, !matched.length && agrees(value, right, CLOSE * tolerance) ? [say("close")] : []);
}

function judgeDesign(value, { edges, unmet, mistakes, tolerance }) {
  const failed = unmet[edges.filter((edge) => edge < value).length];
  if (!failed.length) return verdict("right", say("design_right"));
  return wrong(mistakes.filter(([, target]) => agrees(value, target, tolerance)), failed);
}

function judgeLetter(letter, { mistakes }) {
  const reasons = mistakes.filter(([, option]) => option === letter);
  return reasons.length ? wrong(reasons) : verdict("right", say("right"));
}

function judge(key, answer, unit = "") {
  if (isBlank(answer)) return verdict("blank", say("blank"));
  try {
    if (key.kind === "choice") return judgeLetter(readLetter(answer, key.options), key);
    return (key.kind === "design" ? judgeDesign : judgeNumber)(readQuantity(answer, unit, key.unit), key);
  } catch (error) {
    if (error instanceof Unreadable) return verdict("unread", error.message);
    throw error;
  }
}

globalThis.beamlibAnswers = { judge, readQuantity };
