// What render/liquid/internals.ts assumes of liquidjs, tested on liquidjs alone. The numbers are
// those of that file's sections. After an upgrade, a failure here says which one to change.
import assert from "node:assert/strict";
import {
  CaseTag,
  Context,
  Drop,
  evalToken,
  Liquid,
  LiquidError,
  Parser,
  Token,
  Tokenizer,
  toValueSync,
  TypeGuards,
  Value,
} from "liquidjs/dist/liquid.browser.mjs";

const STRICT = { strictFilters: true, strictVariables: true, lenientIf: true };

function tokenize(text) {
  const { options } = new Liquid();
  return new Tokenizer(text, options.operators, "file").readTopLevelTokens(options);
}

function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  assert.fail("It did not throw");
}

Deno.test("1. a token knows its kind, file, range, content and trimming", () => {
  const input = "{{ a -}}  b {%- if  c %}";
  const tokens = tokenize(input);
  const [output, text, tag] = tokens;
  assert(TypeGuards.isOutputToken(output) && TypeGuards.isTagToken(tag));
  assert.deepEqual(tokens.map(({ begin, end }) => [begin, end]), [[0, 8], [8, 12], [12, 24]]);
  assert.deepEqual([tag.file, tag.input], ["file", input]);
  assert.deepEqual([text.trimLeft, text.trimRight], [2, 1]);
  assert.deepEqual([tag.name, tag.content, tag.contentRange[0]], ["if", "if  c", 16]);

  const [, inName] = new Liquid().parse("{% render 'a{{ b }}' %}", "file")[0].file;
  assert.equal(inName.token.file, undefined);
});

Deno.test("2. an output and a tag's tokenizer give expressions, placed in the whole text", () => {
  const liquid = new Liquid();
  const context = new Context({ a: "x", list: [1] });
  const [output, echo, table] = tokenize(
    "{{ a | upcase }}{% echo a | size %}{% table r in list, w: 2 %}",
  );
  const inOutput = new Tokenizer(output.input, undefined, "file", output.contentRange);
  assert.equal(toValueSync(new Value(inOutput.readFilteredValue(), liquid).value(context)), "X");
  assert.equal(
    toValueSync(new Value(echo.tokenizer.readFilteredValue(), liquid).value(context)),
    1,
  );

  const { tokenizer } = table;
  assert.equal(tokenizer.readIdentifier().content, "r");
  assert.equal(tokenizer.readIdentifier().content, "in");
  const first = tokenizer.readFilterArg();
  assert.deepEqual([first.begin, toValueSync(evalToken(first, context))], [49, [1]]);
  assert.equal(tokenizer.peek(), ",");
  tokenizer.advance();
  const [name, value] = tokenizer.readFilterArg();
  assert.deepEqual([name, toValueSync(evalToken(value, context))], ["w", 2]);
  tokenizer.skipBlank();
  assert(tokenizer.end());
  assert(LiquidError.is(tokenizer.error("wrong")));
});

Deno.test("3. each block takes tokens by shift() and length, and parses them with our parser", () => {
  const blocks = [
    "{% if a %}.{% endif %}",
    "{% unless a %}.{% endunless %}",
    "{% case a %}{% when 1 %}.{% endcase %}",
    "{% for x in a %}.{% endfor %}",
    "{% capture x %}.{% endcapture %}",
    "{% block x %}.{% endblock %}",
    "{% layout 'x' %}.",
  ];
  for (const block of blocks) {
    const own = { kind: "stretch" };
    const items = tokenize(block).map((token) => token.getText() === "." ? own : token);
    const queue = {
      shift: () => items.shift(),
      get length() {
        return items.length;
      },
    };
    let timesSeen = 0;
    class OwnParser extends Parser {
      parseToken(item, rest) {
        if (item instanceof Token) return super.parseToken(item, rest);
        timesSeen++;
        return { token: {}, render() {} };
      }
    }
    const nodes = new OwnParser(new Liquid()).parseTokens(queue);
    assert.deepEqual([nodes.length, timesSeen], [1, 1], block);
  }
});

Deno.test("4. partials and layouts come from two methods, which may return nodes directly", () => {
  const liquid = new Liquid();
  liquid._parsePartialFile = (name) => liquid.parse(`partial ${name};`);
  liquid._parseLayoutFile = (name) => liquid.parse(`layout ${name};`);
  assert.equal(
    liquid.parseAndRenderSync("{% render 'a' %}{% include 'b' %}"),
    "partial a;partial b;",
  );
  assert.equal(liquid.parseAndRenderSync("{% layout 'c' %}"), "layout c;");
});

Deno.test("5. tags render their bodies through renderTemplates, and keep what it returns", () => {
  const liquid = new Liquid({ templates: { p: "." } });
  const run = (template, context = new Context({}, liquid.options, { sync: true })) => {
    const out = { write() {} };
    const calls = [];
    const text = { isStyled: true };
    liquid.renderer.renderTemplates = (_nodes, _context, given) => {
      calls.push(given === out ? "into" : "to text");
      return text;
    };
    toValueSync(liquid.parse(template)[0].render(context, out));
    return { calls, text, context };
  };
  const writers = [
    "{% if true %}.{% endif %}",
    "{% unless false %}.{% endunless %}",
    "{% case 1 %}{% when 1 %}.{% endcase %}",
    "{% for x in (1..1) %}.{% endfor %}",
    "{% block x %}.{% endblock %}",
    "{% liquid echo 1 %}",
    "{% render 'p' %}",
    "{% include 'p' %}",
  ];
  for (const template of writers) assert.deepEqual(run(template).calls, ["into"], template);
  assert.deepEqual(run("{% layout 'p' %}.").calls, ["to text", "into"]);
  const { text, context } = run("{% capture x %}.{% endcapture %}");
  assert.equal(context.getSync(["x"]), text);
  assert.equal(run("{% break %}").context.breakCalled, true);
  assert.equal(run("{% continue %}").context.continueCalled, true);
});

Deno.test("5. block.super is the buffer of the emitter that it passes", () => {
  const liquid = new Liquid({ templates: { base: "{% block a %}parent{% endblock %}" } });
  const original = liquid.renderer.renderTemplates.bind(liquid.renderer);
  liquid.renderer.renderTemplates = (nodes, context, out) => {
    if (nodes[0].token.getText() !== "parent") return original(nodes, context, out);
    out.buffer = "replaced";
  };
  const page = "{% layout 'base' %}{% block a %}<{{ block.super }}>{% endblock %}";
  assert.equal(liquid.parseAndRenderSync(page), "<replaced>");
});

Deno.test("6. data is read through _get, _getFromScope and spawn, and set in two fields", () => {
  const liquid = new Liquid({ templates: { p: "" } });
  const item = { a: 1 };
  const callsOf = (template) => {
    const calls = [];
    class Recorder extends Context {
      _get(path) {
        calls.push(["_get", path]);
        return [item];
      }
      _getFromScope(...args) {
        calls.push(["_getFromScope", ...args]);
      }
      spawn(...args) {
        calls.push(["spawn", ...args]);
        return super.spawn(...args);
      }
    }
    liquid.parseAndRenderSync(template, new Recorder({}, liquid.options, { sync: true }));
    return calls;
  };
  assert.deepEqual(callsOf("{{ a.b[0] }}"), [["_get", ["a", "b", 0]]]);
  assert.deepEqual(callsOf("{{ 'text'.size }}"), [["_getFromScope", "text", ["size"]]]);
  assert.deepEqual(callsOf("{{ l | map: 'a.b' }}").at(-1), ["_getFromScope", item, "a.b", false]);
  assert.deepEqual(callsOf("{{ l | where: 'a' }}").at(-1), ["spawn", item]);
  assert.deepEqual(callsOf("{% render 'p' %}"), [["spawn"]]);

  const counters = {};
  const context = new Context(counters, liquid.options, { sync: true }, { liquid });
  liquid.parseAndRenderSync("{% assign a = 1 %}{% increment n %}", context);
  context.push({ b: 2 });
  assert.deepEqual(context.scopes.map((scope) => ({ ...scope })), [{ a: 1 }, { b: 2 }]);
  assert.equal(context.environments, counters);
  assert.deepEqual(counters, { n: 1 });
  assert.equal(context.liquid, liquid);
});

Deno.test("7. forloop and block are drops, whose fields are values, methods or generators", () => {
  const liquid = new Liquid({ templates: { base: "{% block a %}parent{% endblock %}" } });
  const seen = [];
  liquid.registerTag("look", {
    render(context) {
      const [loop, block] = [context.getSync(["forloop"]), context.getSync(["block"])];
      assert(loop instanceof Drop && block instanceof Drop);
      const methods = ["index", "index0", "rindex", "rindex0", "first", "last"];
      seen.push(...methods.map((name) => loop[name]()), loop.length, toValueSync(block.super()));
    },
  });
  liquid.parseAndRenderSync(
    "{% layout 'base' %}{% block a %}{% for i in (1..1) %}{% look %}{% endfor %}{% endblock %}",
  );
  assert.deepEqual(seen, [1, 0, 1, 0, true, true, 1, "parent"]);
});

Deno.test("8. ranges and filters charge the limiter that a context is given", () => {
  const liquid = new Liquid();
  const charges = [];
  const spend = (count) => charges.push(count);
  const renderLimit = { check() {} };
  const context = new Context({}, liquid.options, { sync: true }, {
    memoryLimit: { use: spend, check: spend },
    renderLimit,
  });
  assert.equal(context.renderLimit, renderLimit);
  liquid.parseAndRenderSync("{% assign r = (1..50) %}{{ 'abc' | append: 'de' }}", context);
  assert.deepEqual(charges, [50, 5]);
});

Deno.test("9. conditions and default allow what is thrown with the internal error's name", () => {
  const liquid = new Liquid(STRICT);
  const renderThrowing = (name, template) => {
    class Throwing extends Context {
      _get() {
        throw { name, message: "undefined variable" };
      }
    }
    return liquid.parseAndRenderSync(template, new Throwing({}, liquid.options, { sync: true }));
  };
  const template = "{% if a %}yes{% else %}no{% endif %}{{ a | default: '!' }}";
  assert.equal(renderThrowing("InternalUndefinedVariableError", template), "no!");
  assert.throws(() => renderThrowing("InternalUndefinedVariableError", "{{ a }}"));
  assert.throws(() => renderThrowing("OtherError", template));
});

Deno.test("10. an error holds the original one, and the token with each step of a variable", () => {
  const input = "x {{ task.title }}";
  const error = thrownBy(() => new Liquid(STRICT).parseAndRenderSync(input, { task: {} }));
  assert(LiquidError.is(error));
  assert.equal(error.originalError.name, "InternalUndefinedVariableError");
  assert(TypeGuards.isPropertyAccessToken(error.token));
  assert.equal(error.token.input, input);
  assert.deepEqual(error.token.props.map(({ begin, end }) => [begin, end]), [[5, 9], [10, 15]]);
});

Deno.test("11. messages name an unknown filter or tag, and end in a position", () => {
  const errorIn = (text, file) => thrownBy(() => new Liquid(STRICT).parse(text, file));
  assert.equal(errorIn("{{ 1 | nope }}").originalError.message, "undefined filter: nope");
  assert.equal(errorIn("{% nope %}").originalError.message, 'tag "nope" not found');
  assert.match(errorIn("{{ a").message, /not closed, line:1, col:1$/);
  assert.match(errorIn("{{ a", "f").message, /not closed, file:f, line:1, col:1$/);
});

Deno.test("12. each engine has its own tables, and every filter but raw is a function", () => {
  const liquid = new Liquid();
  const others = Object.keys(liquid.filters).filter((name) =>
    typeof liquid.filters[name] !== "function"
  );
  assert.deepEqual(others, ["raw"]);
  const call = { context: new Context() };
  assert.equal(liquid.filters.upcase.call(call, "a"), "A");

  assert(Object.keys(liquid.tags).includes("increment"));
  delete liquid.tags.increment;
  assert.throws(() => liquid.parse("{% increment a %}"));
  assert.equal(new Liquid().parseAndRenderSync("{% increment a %}"), "0");
});

Deno.test("13. a filter's token has its name, and a list for each named argument", () => {
  const liquid = new Liquid();
  let seen;
  liquid.registerFilter("look", function (_, ...args) {
    seen = [this.token.name, args, this.token.args.map(Array.isArray)];
  });
  liquid.parseAndRenderSync("{{ 0 | look: list, a: 1 }}", { list: ["a", 1] });
  assert.deepEqual(seen, ["look", [["a", 1], ["a", 1]], [false, true]]);
});

Deno.test("14. a tag reads through its token's tokenizer, and a token with content is a literal", () => {
  const liquid = new Liquid(STRICT);
  const calls = new Set();
  const methods = ["readExpressionTokens", "readFilters", "readFilterArg", "readHash", "readTo"];
  class Watched extends Tokenizer {}
  for (const name of methods) {
    Watched.prototype[name] = function (...args) {
      calls.add(name);
      const result = Tokenizer.prototype[name].apply(this, args);
      if (name === "readFilters") result[0].args[0] = { content: "put off" };
      return result;
    };
  }
  const tokens = tokenize("{% for x in (1..1) reversed %}{% cycle nil | default: b %}{% endfor %}");
  for (const token of tokens) {
    const { p, N } = token.tokenizer;
    token.tokenizer = new Watched(token.input, undefined, token.file, [p, N]);
  }
  assert.equal(liquid.renderSync(new Parser(liquid).parseTokens(tokens)), "put off");
  assert.deepEqual([...calls].sort(), methods.toSorted());
});

Deno.test("15. case and where ask a value with comparison methods, and case keeps its subject", () => {
  const never = () => false;
  const two = { equals: (other) => other === 2, gt: never, geq: never, lt: never, leq: never };
  const liquid = new Liquid();
  liquid.registerTag(
    "case",
    class extends CaseTag {
      constructor(...args) {
        super(...args);
        assert(this.value instanceof Value);
        this.value = { value: () => two };
      }
    },
  );
  const template = "{% case 1 %}{% when 1 %}one{% when 2 %}two{% endcase %} " +
    "{{ rows | where: 'n', two | map: 'n' }}";
  assert.equal(liquid.parseAndRenderSync(template, { two, rows: [{ n: 1 }, { n: 2 }] }), "two 2");
});
