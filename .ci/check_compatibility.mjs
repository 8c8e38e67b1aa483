// Refuses whatever a folder's scripts and styles use that one of the oldest browsers lacks, by MDN's
// tables. It goes by types: a linter that goes by names cannot tell URLSearchParams.size from Map.size.
import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import postcss from "postcss";
import ts from "typescript";

const { api, css, html, javascript } = createRequire(import.meta.url)("@mdn/browser-compat-data");

// As docs/browsers.md states them.
const OLDEST = { safari: "16.4", safari_ios: "16.4", firefox: "121", chrome: "111" };
// Properties and at-rules whose absence does no harm. A script's own line can say so instead: `// compat: why`.
const HARMLESS = new Set(["cursor", "font-family", "resize", "page", "print-color-adjust", "forced-color-adjust"]);

const isAtMost = (version, limit) => version.replace("≤", "").localeCompare(limit, "en", { numeric: true }) <= 0;

/** The browsers that lack a feature. One that has it under a prefix counts, if that is given too. */
function lacking(feature, hasPrefixed = () => false) {
  const support = feature?.__compat?.support ?? {};
  return Object.entries(OLDEST).flatMap(([browser, oldest]) => {
    const works = ({ version_added: added, version_removed: removed, flags, prefix, alternative_name: other }) =>
      typeof added === "string" && isAtMost(added, oldest) && !(removed && isAtMost(removed, oldest)) && !flags && !other && (!prefix || hasPrefixed(prefix));
    return !support[browser] || [support[browser]].flat().some(works) ? [] : [`${browser} ${oldest}`];
  });
}

const own = (table, name) => (table && Object.hasOwn(table, name) ? table[name] : undefined);

/** MDN's entry for a member of a type, or of one that it extends. */
function memberOf(type, name) {
  const owner = type.getSymbol()?.name.replace(/^Readonly|Constructor$/g, "") ?? "";
  const entry = own(api, owner) ?? own(javascript.builtins, owner) ?? own(javascript.builtins.Intl, owner);
  const bases = type.isUnionOrIntersection() ? type.types : ((type.target ?? type).getBaseTypes() ?? []);
  const event = name.replace(/^on(.+)/, "$1_event");
  return own(entry, name) ?? own(entry, event) ?? bases.map((base) => memberOf(base, name)).find(Boolean);
}

/** Pairs of a name and its entry, for what one node of a script uses. */
function usedBy(node, checker) {
  const typeOf = (value) => checker.getApparentType(checker.getTypeAtLocation(value).getNonNullableType());
  const member = (value, name) => [name, memberOf(typeOf(value), name)];
  if (ts.isPropertyAccessExpression(node)) {
    const { expression, name } = node;
    return [member(expression, name.text), [name.text, own(own(api, expression.getText()), `${name.text}_static`)]];
  }
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) return [member(node.parent, (node.propertyName ?? node.name).getText())];
  if (ts.isIdentifier(node) && node.parent.name !== node) {
    const isBuiltIn = checker.getSymbolAtLocation(node)?.declarations?.every((one) => one.getSourceFile().hasNoDefaultLib);
    return isBuiltIn ? [[node.text, own(api, node.text) ?? own(api.Window, node.text) ?? own(javascript.builtins, node.text)]] : [];
  }
  if (!ts.isCallExpression(node)) return [];
  const [first, ...rest] = node.arguments;
  const called = node.expression.getText();
  if (called === "Object.assign") return rest.flatMap(({ properties = [] }) => properties.flatMap(({ name }) => (name ? [member(first, name.getText())] : [])));
  if (/\.(set|toggle)Attribute$/.test(called) && first.text) return [[first.text, own(html.global_attributes, first.text)]];
  return [];
}

function* scriptFaults(files) {
  const program = ts.createProgram(files, { allowJs: true, strict: true, target: ts.ScriptTarget.ESNext, types: [] });
  const checker = program.getTypeChecker();
  for (const file of files.filter((name) => name.endsWith(".js"))) {
    const source = program.getSourceFile(file);
    const lines = source.text.split("\n");
    const nodes = [source];
    for (const node of nodes) {
      node.forEachChild((child) => void nodes.push(child));
      for (const [name, feature] of usedBy(node, checker)) {
        const { line } = source.getLineAndCharacterOfPosition((node.name ?? node).getStart());
        if (!lines[line].includes("// compat: ")) yield [file, line + 1, name, lacking(feature)];
      }
    }
  }
}

function* styleFaults(file) {
  const nodes = [];
  postcss.parse(readFileSync(file, "utf8")).walk((node) => void nodes.push(node));
  for (const node of nodes) {
    const fault = (name, feature, hasPrefixed) => [file, node.source.start.line, name, lacking(feature, hasPrefixed)];
    if (node.type !== "decl" && node.type !== "comment" && node.parent.type === "rule") yield fault("nesting", css.selectors.nesting);
    if (node.type === "atrule" && !HARMLESS.has(node.name)) yield fault(`@${node.name}`, own(css["at-rules"], node.name));
    for (const [, name] of node.selector?.matchAll(/:([a-z][a-z-]*)/g) ?? []) yield fault(`:${name}`, own(css.selectors, name));
    if (node.type !== "decl" || HARMLESS.has(node.prop)) continue;
    const property = own(css.properties, node.prop);
    const hasPrefixed = (prefix) => node.parent.some(({ prop }) => prop === prefix + node.prop);
    yield fault(node.prop, property, hasPrefixed);
    for (const [, word, call] of node.value.matchAll(/(?<![\w-])([a-z][a-z-]*)(\()?/g)) {
      yield fault(`${node.prop}: ${word}`, call ? (own(css.types, word) ?? own(css.types.color, word)) : own(property, word), hasPrefixed);
    }
  }
}

const [folder] = process.argv.slice(2);
const files = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const styles = files.filter((name) => name.endsWith(".css"));
const uses = [...scriptFaults(files.filter((name) => /\.(js|d\.ts)$/.test(name))), ...styles.flatMap((file) => [...styleFaults(file)])];
for (const [file, line, name, browsers] of uses.filter((use) => use[3].length)) {
  console.error(`${file}:${line}: ${name} is not in ${browsers.join(", ")}`);
  process.exitCode = 1;
}
