// What follows is the same for every program. Integers are BigInts, and a program is
// stuck where it would otherwise mix types, divide by zero or read an unset variable.

class Stuck extends Error {}

function stuck(reason) {
  throw new Stuck(reason);
}

function value(v) {
  return v === undefined ? stuck("a variable has no value") : v;
}

function number(v) {
  return typeof value(v) === "bigint" ? v : stuck(`${v} is not a number`);
}

function boolean(v) {
  return typeof value(v) === "boolean" ? v : stuck(`${v} is not true or false`);
}

function divisor(n) {
  return n === 0n ? stuck("division by zero") : n;
}

function same(v, w) {
  return typeof value(v) === typeof value(w) ? v === w : stuck(`${v} and ${w} cannot be compared`);
}

// An environment has no prototype, so that any name at all can be a variable.
function parse(text) {
  const env = Object.create(null);
  const entry = /([^\s{},;:=]+)\s*[:=]\s*([-+]?\d+|true|false)(?![^\s},;])/giu;
  const rest = text.normalize().replace(entry, (_, name, word) => {
    env[name] = /\d/.test(word) ? BigInt(word) : word.toLowerCase() === "true";
    return "";
  });
  return /^[\s{},;]*$/.test(rest) ? env : undefined;
}

function show(result) {
  if (typeof result !== "object") {
    return String(result);
  }
  const names = Object.keys(result).sort((x, y) => Buffer.compare(Buffer.from(x), Buffer.from(y)));
  return `{${names.map((name) => `${name}: ${result[name]}`).join(", ")}}`;
}

function main(args) {
  const env = parse(args.length > 0 ? args.join(" ") : input);
  if (env === undefined) {
    console.error("write an environment, such as x=1 b=true");
    return 2;
  }
  try {
    console.log(show(program(env)));
    return 0;
  } catch (error) {
    if (!(error instanceof Stuck)) {
      throw error;
    }
    console.error(`stuck: ${error.message}`);
    return 1;
  }
}

process.exitCode = main(process.argv.slice(2));
