"use strict";
var __create = Object.create;
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __getProtoOf = Object.getPrototypeOf;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __commonJS = (cb, mod) => function __require() {
  try {
    return mod || (0, cb[__getOwnPropNames(cb)[0]])((mod = { exports: {} }).exports, mod), mod.exports;
  } catch (e) {
    throw mod = 0, e;
  }
};
var __copyProps = (to, from, except, desc) => {
  if (from && typeof from === "object" || typeof from === "function") {
    for (let key of __getOwnPropNames(from))
      if (!__hasOwnProp.call(to, key) && key !== except)
        __defProp(to, key, { get: () => from[key], enumerable: !(desc = __getOwnPropDesc(from, key)) || desc.enumerable });
  }
  return to;
};
var __toESM = (mod, isNodeMode, target) => (target = mod != null ? __create(__getProtoOf(mod)) : {}, __copyProps(
  // If the importer is in node compatibility mode or this is not an ESM
  // file that has been converted to a CommonJS file using a Babel-
  // compatible transform (i.e. "__esModule" has not been set), then set
  // "default" to the CommonJS "module.exports" for node compatibility.
  isNodeMode || !mod || !mod.__esModule ? __defProp(target, "default", { value: mod, enumerable: true }) : target,
  mod
));

// node_modules/ignore/index.js
var require_ignore = __commonJS({
  "node_modules/ignore/index.js"(exports2, module2) {
    function makeArray(subject) {
      return Array.isArray(subject) ? subject : [subject];
    }
    var UNDEFINED = void 0;
    var EMPTY = "";
    var SPACE3 = " ";
    var ESCAPE = "\\";
    var REGEX_LITERAL_SPECIAL = /[.*+?()[\]{}^$|\\/]/;
    var BOM = "\uFEFF";
    var REGEX_ANCHORED_GLOBSTAR = /^\/?\*{2,}(?:\/\*{2,})*$/;
    var REGEX_REPLACE_LEADING_EXCAPED_EXCLAMATION = /^\\!/;
    var REGEX_REPLACE_LEADING_EXCAPED_HASH = /^\\#/;
    var REGEX_SPLITALL_CRLF = /\r?\n/g;
    var DOUBLE_SLASH = "//";
    var STAR_CODE = 42;
    var SLASH_CODE = 47;
    var DOT_CODE = 46;
    var SHORTCUT_PATH_LENGTH = 64;
    var REGEX_LEADING_GLOBSTAR_PREFIX = /^\/?(?:\*{2,}\/)+/;
    var SLASH = "/";
    var TMP_KEY_IGNORE = "node-ignore";
    if (typeof Symbol !== "undefined") {
      TMP_KEY_IGNORE = /* @__PURE__ */ Symbol.for("node-ignore");
    }
    var KEY_IGNORE = TMP_KEY_IGNORE;
    var define = (object, key, value) => {
      Object.defineProperty(object, key, { value });
      return value;
    };
    var RETURN_FALSE = () => false;
    var POSIX_CLASSES = {
      alnum: "0-9A-Za-z",
      alpha: "A-Za-z",
      blank: " \\t",
      cntrl: "\\x00-\\x1f\\x7f",
      digit: "0-9",
      graph: "!-.0-~",
      lower: "a-z",
      print: " -.0-~",
      punct: "!-.:-@\\[-`{-~",
      // git's `sane-ctype.h` classifies \v and \f as control, not space,
      //   unlike C's `isspace`
      space: " \\t\\n\\r",
      upper: "A-Z",
      xdigit: "0-9A-Fa-f"
    };
    var CLASS_MEMBERS_TO_ESCAPE = "\\]^-[";
    var escapeMember = (char) => CLASS_MEMBERS_TO_ESCAPE.indexOf(char) < 0 ? char : ESCAPE + char;
    var NEVER_MATCH = "[]";
    var addMember = (char) => char === SLASH ? EMPTY : escapeMember(char);
    var rangePiece = (from, to) => from === to ? escapeMember(from) : `${escapeMember(from)}-${escapeMember(to)}`;
    var addRange = (from, to) => {
      if (from > to) {
        return addMember(from);
      }
      if (to < SLASH || from > SLASH) {
        return rangePiece(from, to);
      }
      return (from < SLASH ? rangePiece(from, ".") : EMPTY) + (SLASH < to ? rangePiece("0", to) : EMPTY);
    };
    var classSource = (negated, body) => negated ? `[^\\/${body}]` : body ? `[${body}]` : NEVER_MATCH;
    var scanBracket = (pattern, start) => {
      const { length } = pattern;
      let index = start + 1;
      let negated = EMPTY;
      const lead = pattern[index];
      if (lead === "!" || lead === "^") {
        negated = "^";
        index++;
      }
      let body = EMPTY;
      let nextClose = 0;
      for (; ; ) {
        const char = pattern[index];
        if (char === UNDEFINED) {
          return null;
        }
        let member2 = EMPTY;
        if (char === ESCAPE) {
          member2 = pattern[++index];
        } else if (char === "[" && pattern[index + 1] === ":") {
          const nameStart = index + 2;
          if (nextClose < nameStart) {
            nextClose = pattern.indexOf("]", nameStart);
            if (nextClose < 0) {
              return null;
            }
          }
          if (nextClose > nameStart && pattern[nextClose - 1] === ":") {
            const name = pattern.slice(nameStart, nextClose - 1);
            if (!Object.prototype.hasOwnProperty.call(POSIX_CLASSES, name)) {
              return null;
            }
            body += POSIX_CLASSES[name];
            index = nextClose;
          } else {
            member2 = "[";
          }
        } else {
          member2 = char;
        }
        if (member2 !== EMPTY) {
          if (pattern[index + 1] === "-" && index + 2 < length && pattern[index + 2] !== "]") {
            index += 2;
            const to = pattern[index] === ESCAPE ? pattern[++index] : pattern[index];
            body += addRange(member2, to);
          } else {
            body += addMember(member2);
          }
        }
        index++;
        if (pattern[index] === "]") {
          return {
            end: index,
            source: classSource(negated, body)
          };
        }
      }
    };
    var PLACEHOLDER2 = "\0";
    var REGEX_RESTORE_PLACEHOLDER = new RegExp(
      `${PLACEHOLDER2}(\\d+)${PLACEHOLDER2}`,
      "g"
    );
    var TRAILING_WILDCARD = "\uE000";
    var TRAILING_DOUBLESTAR = "\uE001";
    var isReserved = (char) => char === PLACEHOLDER2 || char === TRAILING_WILDCARD || char === TRAILING_DOUBLESTAR;
    var extractBrackets = (pattern) => {
      const sources = [];
      const hold = (source) => `${PLACEHOLDER2}${sources.push(source) - 1}${PLACEHOLDER2}`;
      const { length } = pattern;
      let out = EMPTY;
      let index = 0;
      while (index < length) {
        const char = pattern[index];
        if (char === ESCAPE) {
          const escaped = pattern[index + 1];
          if (escaped === SLASH && index + 2 === length) {
            out += hold(NEVER_MATCH);
          } else if (escaped === "*" || escaped === SPACE3) {
            out += pattern.slice(index, index + 2);
          } else {
            out += hold(
              REGEX_LITERAL_SPECIAL.test(escaped) ? ESCAPE + escaped : isReserved(escaped) ? `[${escaped}]` : escaped
            );
          }
          index += 2;
        } else if (isReserved(char)) {
          out += hold(`[${char}]`);
          index++;
        } else if (char === "[") {
          const scanned = scanBracket(pattern, index);
          if (scanned === null) {
            out += hold(NEVER_MATCH);
            index = length;
          } else {
            out += hold(scanned.source);
            index = scanned.end + 1;
          }
        } else {
          out += char;
          index++;
        }
      }
      return {
        source: out,
        sources
      };
    };
    var DIRECT = null;
    var REGEX_INNER_SLASH = /\/(?!$)/;
    var ESCAPED_SLASH = "\\/";
    var LEADING_GLOBSTAR = "(?:^|\\/)";
    var WILDCARD = "[^\\/]*";
    var INNER_GLOBSTAR = "(?:\\/[^\\/]+)*";
    var TRAILING_GLOBSTAR_DIR = "(?:\\/[^\\/]+)+";
    var TRAILING_ANCHOR = "(?=$|\\/$)";
    var PREFIX_ANCHOR = "(?=\\/|$)";
    var UNIVERSAL_DIR_SOURCE = "(?:^|\\/)(?=$|\\/$)";
    var REGEX_ANY_SLASH = /\//;
    var DEEP_THRESHOLD = 32;
    var MAX_ANCESTOR_CACHE_LENGTH = 256;
    var DEEP_RULES = /* @__PURE__ */ new WeakMap();
    var CHECK_RULES = /* @__PURE__ */ new WeakMap();
    var REPLACERS = [
      // Replace (\ ) with ' '
      // Only a space: an escaped backslash, tab or other whitespace is already
      //   held aside as a literal by `extractBrackets`, and a bare tab must be
      //   left as one, not turned into a space.
      [
        /\\ /g,
        () => SPACE3,
        ESCAPE + SPACE3
      ],
      // git's wildmatch() reads a run of two or more asterisks as one globstar
      //   whenever the run fills a path segment: it starts the pattern or follows
      //   a `/`, and it ends the pattern or comes before a `/`. A run of two is
      //   already `**`; a longer one is folded into `**` here, so the steps
      //   below only ever have to know `**`.
      // `***/foo` -> `**/foo`, `a/***/b` -> `a/**/b`, `a/***` -> `a/**`
      // git also takes a run beside a literal prefix (`a***/b`) or beside an
      //   escaped slash (`***\/b`) as a globstar, and this does not; the README
      //   lists both, under "A run of asterisks".
      [
        /(^|\/)\*{3,}(?=\/|$)/g,
        (_, start) => `${start}**`,
        "*"
      ],
      // Adjacent globstar segments (`/**/**/`, `**/**`, `a/**/**`) match the
      //   same paths as one, and folding them here ensures any two globstars
      //   below have at least one non-empty path segment between them.
      [
        /(^|\/)(?:\*\*\/)+(?=\*\*(?:\/|$))/g,
        (_, start) => start,
        "**/"
      ],
      // Escape metacharacters
      // which is written down by users but means special for regular expressions.
      // > There are 12 characters with special meanings:
      // > - the backslash \,
      // > - the caret ^,
      // > - the dollar sign $,
      // > - the period or dot .,
      // > - the vertical bar or pipe symbol |,
      // > - the question mark ?,
      // > - the asterisk or star *,
      // > - the plus sign +,
      // > - the opening parenthesis (,
      // > - the closing parenthesis ),
      // > - and the opening square bracket [,
      // > - the opening curly brace {,
      // > These special characters are often called "metacharacters".
      [
        /[\\$.|*+(){^]/g,
        (match) => `\\${match}`
      ],
      [
        // > a question mark (?) matches a single character
        /(?!\\)\?/g,
        () => "[^/]",
        "?"
      ],
      // leading slash
      [
        // > A leading slash matches the beginning of the pathname.
        // > For example, "/*.c" matches "cat-file.c" but not "mozilla-sha1/sha1.c".
        // A leading slash matches the beginning of the pathname
        /^\//,
        () => "^",
        SLASH
      ],
      // replace special metacharacter slash after the leading slash
      [
        /\//g,
        () => "\\/",
        SLASH
      ],
      [
        // > A leading "**" followed by a slash means match in all directories.
        // > For example, "**/foo" matches file or directory "foo" anywhere,
        // > the same as pattern "foo".
        // > "**/foo/bar" matches file or directory "bar" anywhere that is directly
        // >   under directory "foo".
        // Notice that the '*'s have been replaced as '\\*'
        /^\^*(?:\\\*\\\*\\\/)+/,
        // '**/foo' <-> 'foo'
        () => LEADING_GLOBSTAR,
        "*"
      ],
      // starting
      [
        // there will be no leading '/'
        //   (which has been replaced by section "leading slash")
        // If starts with '**', adding a '^' to the regular expression also works
        DIRECT,
        (source, pattern) => {
          if (!source || source[0] === "^" || source[0] === "(") {
            return source;
          }
          const anchor = !REGEX_INNER_SLASH.test(pattern) ? LEADING_GLOBSTAR : "^";
          return anchor + source;
        }
      ],
      // two globstars
      [
        // Use lookahead assertions so that we could match more than one `'/**'`
        /\\\/\\\*\\\*(?=\\\/|$)/g,
        // Zero, one or several directories
        // should not use '*', or it will be replaced by the next replacer
        // Check if it is not the last `'/**'`
        (_, index, str) => index + 6 < str.length ? str.slice(index + 6) === "\\/" ? TRAILING_GLOBSTAR_DIR : INNER_GLOBSTAR : `\\/${TRAILING_DOUBLESTAR}`,
        "*"
      ],
      // normal intermediate wildcards
      [
        // Never replace escaped '*'
        // ignore rule '\*' will match the path '*'
        // 'abc.*/' -> go
        // 'abc.*'  -> skip this rule,
        //    coz trailing single wildcard will be handed by [trailing wildcard]
        /(^|[^\\])(?:\\\*)+(?!$)/g,
        // '*.js' matches '.js'
        // '*.js' doesn't match 'abc'
        // 1. An asterisk "*" matches anything except a slash.
        // 2. Other consecutive asterisks are considered regular asterisks
        //    and collapse into one non-slash wildcard run.
        (_, p1) => p1 + WILDCARD,
        "*"
      ],
      // trailing wildcard, held apart from a literal star
      [
        // The step above leaves a trailing `*` alone, so a single `\*` is all that
        //   can be left at the end here, and what stands in front of it says which
        //   kind it is. A wildcard arrives as the escaper wrote it, `\*` with
        //   nothing before it; a literal arrives as the user's own escape, which
        //   the escaper doubled, and then the star's own -- `\\` and then `\*`.
        //   There is no third case: every backslash still reaching the chain is
        //   one `\*` or `\ ` carries itself, and each is followed by its own
        //   character, so a longer run can never form. This runs while the two
        //   are still distinct, before the unescape steps below collapse the
        //   literal onto the very `\*` a wildcard leaves behind.
        /(^|[^\\])((?:\\\\)*)\\\*$/,
        (match, p1, p2) => p2 === EMPTY ? p1 + TRAILING_WILDCARD : match,
        "*"
      ],
      [
        // unescape, revert step 3 except for back slash
        // For example, if a user escape a '\\*',
        // after step 3, the result will be '\\\\\\*'
        /\\\\\\(?=[$.|*+(){^])/g,
        () => ESCAPE,
        ESCAPE + ESCAPE
      ],
      // ending
      [
        // 'js' will not match 'js.'
        // 'ab' will not match 'abc'
        DIRECT,
        // WTF!
        // https://git-scm.com/docs/gitignore
        // changes in [2.22.1](https://git-scm.com/docs/gitignore/2.22.1)
        // which re-fixes #24, #38
        // > If there is a separator at the end of the pattern then the pattern
        // > will only match directories, otherwise the pattern can match both
        // > files and directories.
        // 'js*' will not match 'a.js'
        // 'js/' will not match 'a.js'
        // 'js' will match 'a.js' and 'a.js/'
        (source) => {
          const last = source[source.length - 1];
          if (!last || last === TRAILING_WILDCARD || last === TRAILING_DOUBLESTAR) {
            return source;
          }
          return last === SLASH ? `${source}$` : `${source}(?=$|\\/$)`;
        }
      ]
    ];
    var REGEX_REPLACE_TRAILING_WILDCARD = /(^|\\\/)?\uE000$/;
    var MODE_IGNORE = "regex";
    var MODE_CHECK_IGNORE = "checkRegex";
    var UNDERSCORE = "_";
    var replaceTrailingWildcard = (_, p1) => {
      const prefix = p1 ? `${p1}[^\\/]+` : WILDCARD;
      return `${prefix}(?=$|\\/$)`;
    };
    var REGEX_REPLACE_TRAILING_DOUBLESTAR = /\uE001$/;
    var replaceTrailingDoublestar = () => "[\\s\\S]";
    var separatorAfter = (run, at2) => {
      let separator = EMPTY;
      for (let index = at2 + 1; index < run.length && !run[index].wildcard; index++) {
        separator += run[index].single;
      }
      return separator;
    };
    var isGlobstar = (boundary) => boundary === INNER_GLOBSTAR || boundary === TRAILING_GLOBSTAR_DIR;
    var scanClassEnd = (str, start) => {
      const { length } = str;
      let end = start + 1;
      if (str[end] === "^") {
        end++;
      }
      while (end < length && str[end] !== "]") {
        end += str[end] === ESCAPE ? 2 : 1;
      }
      return end + 1;
    };
    var scanGroupEnd = (str, start) => {
      const { length } = str;
      let depth = 0;
      let end = start;
      do {
        const char = str[end];
        if (char === ESCAPE) {
          end += 2;
        } else if (char === "[") {
          end = scanClassEnd(str, end);
        } else {
          if (char === "(") {
            depth++;
          } else if (char === ")") {
            depth--;
          }
          end++;
        }
      } while (end < length && depth > 0);
      if ("*+?".indexOf(str[end]) >= 0) {
        end++;
      }
      return end;
    };
    var pinWildcards = (source) => {
      if (source.indexOf(WILDCARD) < 0 && source.indexOf(INNER_GLOBSTAR) < 0 && source.indexOf(TRAILING_GLOBSTAR_DIR) < 0) {
        return source;
      }
      const tokens = [];
      const { length } = source;
      let index = 0;
      while (index < length) {
        const char = source[index];
        if (source.startsWith(WILDCARD, index)) {
          if (!tokens[tokens.length - 1].wildcard) {
            tokens.push({ wildcard: true });
          }
          index += WILDCARD.length;
        } else if (char === "[") {
          const end = scanClassEnd(source, index);
          tokens.push({ single: source.slice(index, end) });
          index = end;
        } else if (char === ESCAPE) {
          const pair = source.slice(index, index + 2);
          tokens.push(
            pair === ESCAPED_SLASH ? { boundary: pair } : { single: pair }
          );
          index += 2;
        } else if (char === "(") {
          const end = scanGroupEnd(source, index);
          tokens.push({ boundary: source.slice(index, end) });
          index = end;
        } else if (char === "^" || char === "$") {
          tokens.push({ boundary: char });
          index++;
        } else {
          tokens.push({ single: char });
          index++;
        }
      }
      const parts = [];
      const globstars = [];
      let run = [];
      const flush = () => {
        let piece = EMPTY;
        let lastWildcard;
        run.forEach((token, at2) => {
          if (token.wildcard) {
            lastWildcard = at2;
          }
        });
        run.forEach((token, at2) => {
          if (!token.wildcard) {
            piece += token.single;
            return;
          }
          piece += at2 === lastWildcard ? WILDCARD : `(?:(?!${separatorAfter(run, at2)})[^\\/])*`;
        });
        if (piece) {
          parts.push(piece);
        }
        run = [];
      };
      tokens.forEach((token) => {
        const { boundary } = token;
        if (boundary === void 0) {
          run.push(token);
          return;
        }
        flush();
        if (isGlobstar(boundary)) {
          globstars.push(parts.length);
        }
        parts.push(boundary);
      });
      flush();
      if (parts[0] === LEADING_GLOBSTAR && globstars.length > 0) {
        const block = parts.slice(1, globstars[0]).join(EMPTY);
        parts[0] = `(?:^\\/*|[^\\/](?=\\/\\/)\\/+)(?:(?!${block}(?=\\/(?!\\/)|$))[^\\/]+\\/)*`;
      }
      for (let i = 0; i < globstars.length - 1; i++) {
        const at2 = globstars[i];
        const block = parts.slice(at2 + 1, globstars[i + 1]).join(EMPTY);
        parts[at2] = `(?:(?!${block}(?=\\/|$))\\/[^\\/]+)*`;
      }
      return parts.join(EMPTY);
    };
    var makeRegexPrefix = (pattern) => {
      if (REGEX_ANCHORED_GLOBSTAR.test(pattern)) {
        pattern = "**";
      }
      const { source, sources } = extractBrackets(pattern);
      const replaced = REPLACERS.reduce(
        // A pass whose matcher finds nothing hands back the very string it was
        //   given, so asking first costs a search and saves a rewrite. Ten of the
        //   fifteen passes never fire for a typical .gitignore line, and between
        //   them they were 45% of this chain.
        (prev, [matcher, replacer, required]) => {
          if (matcher === DIRECT) {
            return replacer(prev, pattern);
          }
          if (required !== UNDEFINED && prev.indexOf(required) < 0) {
            return prev;
          }
          return matcher.test(prev) ? prev.replace(matcher, replacer.bind(pattern)) : prev;
        },
        source
      );
      return sources.length ? replaced.replace(
        REGEX_RESTORE_PLACEHOLDER,
        (match, index) => sources[index]
      ) : replaced;
    };
    var SLASH_END = "\\/$";
    var checkSourceOf = (body, prefix) => {
      if (body[body.length - 1] === SLASH) {
        const rest = body.slice(0, -1);
        if (!rest) {
          return SLASH_END;
        }
        if (rest[rest.length - 1] === SLASH) {
          const trimmed = prefix.slice(0, -SLASH_END.length);
          return prefix.endsWith(SLASH_END) && trimmed !== "^" ? `${trimmed}$` : NEVER_MATCH;
        }
        prefix = makeRegexPrefix(rest);
      }
      const head = prefix.slice(0, -1);
      const last = prefix[prefix.length - 1];
      return last === TRAILING_WILDCARD && head !== "^" ? `${head}$` : last === TRAILING_DOUBLESTAR ? head : NEVER_MATCH;
    };
    var matchesBasename = (body) => {
      const first = body.charCodeAt(0);
      if (first === STAR_CODE || first === SLASH_CODE) {
        body = body.replace(REGEX_LEADING_GLOBSTAR_PREFIX, EMPTY);
      }
      const index = body.indexOf(SLASH);
      return index < 0 || index === body.length - 1;
    };
    var tailOf = (path, count) => {
      const end = path.length - 1;
      let pos = path.charCodeAt(end) === SLASH_CODE ? end - 1 : end;
      for (let step = 1; step < count; step++) {
        pos = path.lastIndexOf(SLASH, pos) - 1;
      }
      const slash = path.lastIndexOf(SLASH, pos);
      return slash < 0 ? path : path.slice(slash);
    };
    var countSlashesBefore = (path, limit) => {
      let count = 0;
      for (let index = 0; index < limit; index++) {
        if (path.charCodeAt(index) === SLASH_CODE) {
          count++;
        }
      }
      return count;
    };
    var basenameOf = (path) => {
      const end = path.length - 1;
      if (!end) {
        return path;
      }
      const index = path.lastIndexOf(
        SLASH,
        path[end] === SLASH ? end - 1 : end
      );
      return index < 0 ? path : path.slice(index + 1);
    };
    var parentOf = (path) => {
      if (path.charCodeAt(0) === SLASH_CODE || path.indexOf(DOUBLE_SLASH) >= 0) {
        const slices = path.split(SLASH).filter(Boolean);
        slices.pop();
        return slices.length ? slices.join(SLASH) + SLASH : EMPTY;
      }
      const end = path.length - 1;
      const cut2 = path.lastIndexOf(
        SLASH,
        path.charCodeAt(end) === SLASH_CODE ? end - 1 : end
      );
      return cut2 < 0 ? EMPTY : path.slice(0, cut2 + 1);
    };
    var parentDirOf = (dir) => {
      const cut2 = dir.lastIndexOf(SLASH, dir.length - 2);
      return cut2 < 0 ? EMPTY : dir.slice(0, cut2 + 1);
    };
    var isString = (subject) => typeof subject === "string";
    var checkPattern = (pattern) => pattern && isString(pattern);
    var splitPattern = (pattern) => (pattern[pattern.length - 1] === "\r" ? pattern.slice(0, -1) : pattern).split(REGEX_SPLITALL_CRLF).filter(Boolean);
    var IgnoreRule = class {
      constructor(pattern, mark, body, ignoreCase, negative, prefix) {
        this.pattern = pattern;
        this.mark = mark;
        this.negative = negative;
        define(this, "body", body);
        define(this, "ignoreCase", ignoreCase);
        define(this, "regexPrefix", prefix);
      }
      // Worked out on first use and kept behind an own property, the way `regex`
      //   caches itself in `_regex`. Deciding it in the constructor instead would
      //   add a fourth `defineProperty` to every rule ever built, which cost 4% of
      //   every compile -- including the compiles of rules that are never matched
      //   against anything.
      get _basenameOnly() {
        return define(this, "_basenameOnly", matchesBasename(this.body));
      }
      get regex() {
        const key = UNDERSCORE + MODE_IGNORE;
        if (this[key]) {
          return this[key];
        }
        return this._make(MODE_IGNORE, key);
      }
      get checkRegex() {
        const key = UNDERSCORE + MODE_CHECK_IGNORE;
        if (this[key]) {
          return this[key];
        }
        return this._make(MODE_CHECK_IGNORE, key);
      }
      _make(mode, key) {
        const str = pinWildcards(
          mode === MODE_IGNORE ? this.regexPrefix.replace(REGEX_REPLACE_TRAILING_WILDCARD, replaceTrailingWildcard).replace(REGEX_REPLACE_TRAILING_DOUBLESTAR, replaceTrailingDoublestar) : checkSourceOf(this.body, this.regexPrefix)
        );
        const regex = this.ignoreCase ? new RegExp(str, "i") : new RegExp(str);
        return define(this, key, regex);
      }
    };
    var asciiLower = (str) => {
      let out = EMPTY;
      for (let i = 0; i < str.length; i++) {
        const code = str.charCodeAt(i);
        out += code >= 65 && code <= 90 ? String.fromCharCode(code + 32) : str[i];
      }
      return out;
    };
    var isAlphaNumericCode = (code) => code >= 48 && code <= 57 || code >= 65 && code <= 90 || code >= 97 && code <= 122;
    var scanRegex = (regex, ignoreCase, needleSource) => {
      const { source } = regex;
      const { length } = source;
      let index = 0;
      let minSlashes = 0;
      let lastInnerEnd = 0;
      let tailSlashes = 0;
      let hasTrailingGlobDir = false;
      while (index < length) {
        const char = source[index];
        if (char === "(") {
          const end = scanGroupEnd(source, index);
          const group = source.slice(index, end);
          if (group === INNER_GLOBSTAR) {
            lastInnerEnd = end;
            tailSlashes = 0;
          } else if (group === TRAILING_GLOBSTAR_DIR) {
            minSlashes++;
            hasTrailingGlobDir = true;
          }
          index = end;
        } else if (char === "[") {
          index = scanClassEnd(source, index);
        } else if (char === ESCAPE) {
          if (source[index + 1] === SLASH && index + 2 < length && source[index + 2] !== "$") {
            minSlashes++;
            if (lastInnerEnd) {
              tailSlashes++;
            }
          }
          index += 2;
        } else {
          index++;
        }
      }
      let needle = EMPTY;
      let run = EMPTY;
      let best = EMPTY;
      let aborted = false;
      let nIndex = 0;
      const nLength = needleSource.length;
      while (nIndex < nLength) {
        const char = needleSource[nIndex];
        if (char === "(") {
          if (run.length > best.length) {
            best = run;
          }
          run = EMPTY;
          nIndex = scanGroupEnd(needleSource, nIndex);
        } else if (char === "[") {
          if (run.length > best.length) {
            best = run;
          }
          run = EMPTY;
          let end = scanClassEnd(needleSource, nIndex);
          if ("*+?".indexOf(needleSource[end]) >= 0) {
            end++;
          }
          nIndex = end;
        } else if (char === "^" || char === "$") {
          if (run.length > best.length) {
            best = run;
          }
          run = EMPTY;
          nIndex++;
        } else if (char === ESCAPE) {
          const escaped = needleSource[nIndex + 1];
          if (isAlphaNumericCode(escaped.charCodeAt(0))) {
            aborted = true;
            break;
          }
          run += escaped;
          nIndex += 2;
        } else {
          if (char.charCodeAt(0) < 128) {
            run += char;
          } else {
            if (run.length > best.length) {
              best = run;
            }
            run = EMPTY;
          }
          nIndex++;
        }
      }
      if (!aborted) {
        if (run.length > best.length) {
          best = run;
        }
        if (best.length >= 2) {
          needle = ignoreCase ? asciiLower(best) : best;
        }
      }
      let tailSegs = 0;
      let tailRegex = regex;
      let hasTailSource = false;
      const endAnchored = source.endsWith(TRAILING_ANCHOR) || source[length - 1] === "$";
      if (endAnchored) {
        if (lastInnerEnd && tailSlashes > 0) {
          const tailSource = `^${source.slice(lastInnerEnd)}`;
          tailSegs = tailSlashes;
          hasTailSource = true;
          tailRegex = ignoreCase ? new RegExp(tailSource, "i") : new RegExp(tailSource);
        } else if (!hasTrailingGlobDir && source.startsWith(LEADING_GLOBSTAR) && minSlashes > 0) {
          tailSegs = minSlashes + 1;
        }
      }
      return {
        needle,
        minSlashes,
        tailSegs,
        tailRegex,
        hasTailSource
      };
    };
    var getDeepRule = (rule) => {
      const cached = DEEP_RULES.get(rule);
      if (cached) {
        return cached;
      }
      const { regex, ignoreCase } = rule;
      const { source } = regex;
      const universalDir = source === UNIVERSAL_DIR_SOURCE;
      let prefixRegex = regex;
      if (universalDir) {
        prefixRegex = REGEX_ANY_SLASH;
      } else {
        const prefixSource = source.endsWith(TRAILING_ANCHOR) ? source.slice(0, -TRAILING_ANCHOR.length) + PREFIX_ANCHOR : source[source.length - 1] === "$" ? source.slice(0, -1) : EMPTY;
        if (prefixSource) {
          prefixRegex = ignoreCase ? new RegExp(prefixSource, "i") : new RegExp(prefixSource);
        }
      }
      const scanned = scanRegex(
        regex,
        ignoreCase,
        universalDir ? EMPTY : prefixRegex.source
      );
      const info2 = {
        rule,
        universalDir,
        prefixRegex,
        needle: scanned.needle,
        minSlashes: scanned.minSlashes,
        tailSegs: scanned.tailSegs,
        tailRegex: scanned.tailRegex,
        hasTailSource: scanned.hasTailSource
      };
      DEEP_RULES.set(rule, info2);
      return info2;
    };
    var getCheckRule = (rule) => {
      const cached = CHECK_RULES.get(rule);
      if (cached) {
        return cached;
      }
      const { checkRegex, ignoreCase } = rule;
      const info2 = scanRegex(checkRegex, ignoreCase, checkRegex.source);
      CHECK_RULES.set(rule, info2);
      return info2;
    };
    var hasTrailingBackslash = (str) => {
      let count = 0;
      while (str[str.length - count - 1] === ESCAPE) {
        count++;
      }
      return count % 2 === 1;
    };
    var trimEnd = (body, stripLineEnd) => {
      let lineEnd = body.length;
      let end;
      for (; ; ) {
        if (stripLineEnd && body[lineEnd - 1] === "\r") {
          lineEnd--;
        }
        end = lineEnd;
        while (body[end - 1] === SPACE3) {
          end--;
        }
        if (!stripLineEnd || body[end - 1] !== "\n") {
          break;
        }
        lineEnd = end - 1;
      }
      if (end === lineEnd) {
        return body.slice(0, lineEnd);
      }
      let backslashes = 0;
      while (body[end - backslashes - 1] === ESCAPE) {
        backslashes++;
      }
      return backslashes % 2 ? body.slice(0, end - 1) + SPACE3 : body.slice(0, end);
    };
    var createRule = (pattern, mark, ignoreCase, stripLineEnd, stripBOM) => {
      let body = stripBOM && pattern[0] === BOM ? pattern.slice(1) : pattern;
      if (body[0] === "#") {
        return;
      }
      let negative = false;
      if (body[0] === "!") {
        negative = true;
        body = body.slice(1);
      }
      const last = body[body.length - 1];
      if (last === SPACE3 || stripLineEnd && (last === "\r" || last === "\n")) {
        body = trimEnd(body, stripLineEnd);
      }
      if (!body || hasTrailingBackslash(body)) {
        return;
      }
      body = body.replace(REGEX_REPLACE_LEADING_EXCAPED_EXCLAMATION, "!").replace(REGEX_REPLACE_LEADING_EXCAPED_HASH, "#");
      const regexPrefix = makeRegexPrefix(body);
      return new IgnoreRule(
        pattern,
        mark,
        body,
        ignoreCase,
        negative,
        regexPrefix
      );
    };
    var ANCESTORS = [];
    var lastDeepDirLength = 0;
    var clearAncestors = (depth) => {
      while (depth > 0) {
        ANCESTORS[--depth] = UNDEFINED;
      }
    };
    var RuleManager = class {
      constructor(ignoreCase) {
        this._ignoreCase = ignoreCase;
        this._rules = [];
        this._basenameCount = 0;
      }
      _add(pattern, index) {
        if (pattern && pattern[KEY_IGNORE]) {
          const rules = pattern._rules._rules;
          const count = pattern._rules._basenameCount;
          this._rules = this._rules.concat(rules);
          if (typeof count === "number" && count >= 0) {
            this._basenameCount += count;
          } else {
            for (let i = 0; i < rules.length; i++) {
              if (matchesBasename(rules[i].body)) {
                this._basenameCount++;
              }
            }
          }
          this._added = true;
          return;
        }
        const isStr = isString(pattern);
        const raw = isStr ? pattern : pattern.pattern;
        const rule = checkPattern(raw) && createRule(
          raw,
          isStr ? UNDEFINED : pattern.mark,
          this._ignoreCase,
          !this._split,
          this._stripBOM && !index
        );
        if (rule) {
          this._added = true;
          this._rules.push(rule);
          if (matchesBasename(rule.body)) {
            this._basenameCount++;
          }
        }
      }
      // @param {Array<string> | string | Ignore} pattern
      add(pattern) {
        this._added = false;
        this._split = isString(pattern);
        this._stripBOM = !this._split || pattern[0] === BOM;
        makeArray(
          this._split ? splitPattern(pattern) : pattern
        ).forEach(this._add, this);
        if (this._added) {
          this._literalRules = UNDEFINED;
        }
        return this._added;
      }
      // Match the literal 'abc/' for `checkIgnore`, last rule wins. Only a rule
      //   that, without its trailing slash, ends in an unescaped wildcard or a
      //   slash, or is empty, can match it (see `checkSourceOf`), so the rest are
      //   left out once, rather than tested for every path.
      testLiteral(path) {
        const rules = this._literalRules || (this._literalRules = this._rules.filter(
          (rule) => {
            const { body } = rule;
            const last = body[body.length - (body[body.length - 1] === SLASH ? 2 : 1)];
            return (last === "*" || last === SLASH || last === UNDEFINED) && rule.checkRegex.source !== NEVER_MATCH;
          }
        ));
        if (!rules.length) {
          return {
            ignored: false,
            unignored: false
          };
        }
        const deep = path.length > SHORTCUT_PATH_LENGTH;
        const clean2 = deep && path.charCodeAt(0) !== SLASH_CODE && path.indexOf(DOUBLE_SLASH) < 0;
        const totalSegs = clean2 ? countSlashesBefore(path, path.length - 1) + 1 : 0;
        let lowerPath;
        let ignored = false;
        let unignored = false;
        let matchedRule;
        for (let index = rules.length - 1; index >= 0; index--) {
          const rule = rules[index];
          let matched;
          if (deep) {
            const info2 = getCheckRule(rule);
            const hay = info2.needle && rule.ignoreCase ? lowerPath || (lowerPath = asciiLower(path)) : path;
            if (clean2 && totalSegs <= info2.minSlashes || info2.needle && hay.indexOf(info2.needle) < 0) {
              matched = false;
            } else if (clean2 && info2.tailSegs) {
              const tail = tailOf(path, info2.tailSegs);
              matched = info2.tailRegex.test(tail) && (!info2.hasTailSource || rule.checkRegex.test(path));
            } else {
              matched = rule.checkRegex.test(path);
            }
          } else {
            matched = rule.checkRegex.test(path);
          }
          if (matched) {
            ignored = !rule.negative;
            unignored = rule.negative;
            matchedRule = rule.negative ? UNDEFINED : rule;
            break;
          }
        }
        const ret = {
          ignored,
          unignored
        };
        if (matchedRule) {
          ret.rule = matchedRule;
        }
        return ret;
      }
      // Test one single path without recursively checking parent directories
      //
      // - mode `string` either `MODE_IGNORE` or `MODE_CHECK_IGNORE`
      // @returns {TestResult}
      test(path, mode) {
        const rules = this._rules;
        const { length } = rules;
        const shortcut = this._basenameCount * 2 >= length || path.length > SHORTCUT_PATH_LENGTH && this._basenameCount > 0;
        const basename2 = shortcut ? basenameOf(path) : path;
        for (let index = length - 1; index >= 0; index--) {
          const rule = rules[index];
          if (rule[mode].test(
            shortcut && rule._basenameOnly ? basename2 : path
          )) {
            const { negative } = rule;
            const ret = {
              ignored: !negative,
              unignored: negative
            };
            if (!negative) {
              ret.rule = rule;
            }
            return ret;
          }
        }
        return {
          ignored: false,
          unignored: false
        };
      }
      // Evaluate a deep chain of uncached prefixes (`ANCESTORS[depth - 1 .. 0]`
      //   followed by `path`) without re-scanning rules that never match anywhere
      //   along `path`, or re-walking leading segments before a fixed-length
      //   globstar-free tail.
      testDeep(path, depth, cache) {
        lastDeepDirLength = 0;
        const rules = this._rules;
        const { length } = rules;
        const clean2 = path.charCodeAt(0) !== SLASH_CODE && path.indexOf(DOUBLE_SLASH) < 0;
        const carrier = clean2 ? path : ANCESTORS[0];
        const active = [];
        let lowerCarrier;
        for (let index = length - 1; index >= 0; index--) {
          const rule = rules[index];
          const info2 = getDeepRule(rule);
          const hay = info2.needle && rule.ignoreCase ? lowerCarrier || (lowerCarrier = asciiLower(carrier)) : carrier;
          const match = (!info2.needle || hay.indexOf(info2.needle) >= 0) && info2.prefixRegex.exec(carrier);
          if (match) {
            const at2 = match.index;
            const startSeg = info2.universalDir ? 0 : countSlashesBefore(carrier, at2) + (carrier.charCodeAt(at2) === SLASH_CODE ? 1 : 0);
            active.push({
              info: info2,
              minSegs: startSeg + info2.minSlashes + 1
            });
          }
        }
        const activeLength = active.length;
        const shortcut = this._basenameCount > 0;
        const first = ANCESTORS[depth - 1];
        let segs = countSlashesBefore(first, first.length - 1) + 1;
        let parent;
        const matchTarget = (target) => {
          const basename2 = shortcut ? basenameOf(target) : target;
          for (let i = 0; i < activeLength; i++) {
            const { info: info2, minSegs } = active[i];
            if (segs >= minSegs) {
              const { rule } = info2;
              let hit;
              if (shortcut && rule._basenameOnly) {
                hit = rule.regex.test(basename2);
              } else if (info2.tailSegs) {
                const tail = tailOf(target, info2.tailSegs);
                hit = info2.tailRegex.test(tail) && (!info2.hasTailSource || rule.regex.test(target));
              } else {
                hit = rule.regex.test(target);
              }
              if (hit) {
                const { negative } = rule;
                const ret = {
                  ignored: !negative,
                  unignored: negative
                };
                if (!negative) {
                  ret.rule = rule;
                }
                return ret;
              }
            }
          }
          return {
            ignored: false,
            unignored: false
          };
        };
        while (depth > 0) {
          const ancestor = ANCESTORS[--depth];
          ANCESTORS[depth] = UNDEFINED;
          parent = matchTarget(ancestor);
          if (ancestor.length <= MAX_ANCESTOR_CACHE_LENGTH) {
            cache[ancestor] = parent;
          } else if (parent.ignored) {
            cache[ancestor] = parent;
            lastDeepDirLength = ancestor.length;
          }
          if (parent.ignored) {
            clearAncestors(depth);
            break;
          }
          segs++;
        }
        return cache[path] = parent.ignored ? parent : clean2 ? matchTarget(path) : this.test(path, MODE_IGNORE);
      }
    };
    var throwError = (message, Ctor) => {
      throw new Ctor(message);
    };
    var checkPath = (path, originalPath, doThrow) => {
      if (!isString(path)) {
        return doThrow(
          `path must be a string, but got \`${originalPath}\``,
          TypeError
        );
      }
      if (!path) {
        return doThrow(`path must not be empty`, TypeError);
      }
      if (checkPath.isNotRelative(path)) {
        const r = "`path.relative()`d";
        return doThrow(
          `path should be a ${r} string, but got "${originalPath}"`,
          RangeError
        );
      }
      return true;
    };
    var isNotRelative = (path) => {
      const first = path.charCodeAt(0);
      if (first === SLASH_CODE) {
        return true;
      }
      if (first !== DOT_CODE) {
        return false;
      }
      if (path.length === 1) {
        return true;
      }
      const second = path.charCodeAt(1);
      if (second === SLASH_CODE) {
        return true;
      }
      if (second !== DOT_CODE) {
        return false;
      }
      return path.length === 2 || path.charCodeAt(2) === SLASH_CODE;
    };
    checkPath.isNotRelative = isNotRelative;
    checkPath.convert = (p) => p;
    var convertPath = (target) => isString(target) && checkPath.convert(target);
    var Ignore = class {
      constructor({
        ignorecase = true,
        ignoreCase = ignorecase,
        allowRelativePaths = false
      } = {}) {
        define(this, KEY_IGNORE, true);
        this._rules = new RuleManager(ignoreCase);
        this._strictPathCheck = !allowRelativePaths;
        this._initCache();
      }
      _initCache() {
        this._ignoreCache = /* @__PURE__ */ Object.create(null);
        this._testCache = /* @__PURE__ */ Object.create(null);
        this._checkCache = /* @__PURE__ */ Object.create(null);
        this._maxDirLength = MAX_ANCESTOR_CACHE_LENGTH;
      }
      add(pattern) {
        if (this._rules.add(pattern)) {
          this._initCache();
        }
        return this;
      }
      // legacy
      addPattern(pattern) {
        return this.add(pattern);
      }
      // @returns {TestResult}
      _test(originalPath, cache, path) {
        checkPath(
          path,
          originalPath,
          this._strictPathCheck ? throwError : RETURN_FALSE
        );
        return path ? this._t(path, cache) : {
          ignored: false,
          unignored: false
        };
      }
      checkIgnore(target) {
        const path = convertPath(target);
        if (!path || path.charCodeAt(path.length - 1) !== SLASH_CODE) {
          return this._test(target, this._testCache, path);
        }
        const cached = this._checkCache[path];
        if (cached) {
          return cached;
        }
        const dir = this._t(path, this._testCache);
        if (dir.ignored) {
          return this._checkCache[path] = dir;
        }
        const literal = this._rules.testLiteral(path);
        return this._checkCache[path] = literal.ignored || literal.unignored ? literal : dir;
      }
      _t(path, cache) {
        const cached = cache[path];
        if (cached) {
          return cached;
        }
        const maxDirLength = this._maxDirLength;
        let parentPath = parentOf(path);
        let parent;
        let depth = 0;
        while (parentPath) {
          if (parentPath.length <= maxDirLength) {
            parent = cache[parentPath];
            if (parent) {
              break;
            }
          }
          ANCESTORS[depth++] = parentPath;
          parentPath = parentDirOf(parentPath);
        }
        let result;
        if (!(parent && parent.ignored) && depth >= DEEP_THRESHOLD) {
          result = this._rules.testDeep(path, depth, cache);
          this._maxDirLength = Math.max(this._maxDirLength, lastDeepDirLength);
        } else {
          while (depth > 0) {
            const ancestor = ANCESTORS[--depth];
            ANCESTORS[depth] = UNDEFINED;
            if (parent && parent.ignored) {
              if (ancestor.length > MAX_ANCESTOR_CACHE_LENGTH) {
                clearAncestors(depth);
                break;
              }
              cache[ancestor] = parent;
            } else {
              parent = this._rules.test(ancestor, MODE_IGNORE);
              if (ancestor.length <= MAX_ANCESTOR_CACHE_LENGTH) {
                cache[ancestor] = parent;
              } else if (parent.ignored) {
                cache[ancestor] = parent;
                this._maxDirLength = Math.max(this._maxDirLength, ancestor.length);
              }
            }
          }
          result = cache[path] = parent && parent.ignored ? parent : this._rules.test(path, MODE_IGNORE);
        }
        if (path.length > this._maxDirLength && path.charCodeAt(path.length - 1) === SLASH_CODE) {
          this._maxDirLength = path.length;
        }
        return result;
      }
      ignores(path) {
        return this._test(path, this._ignoreCache, convertPath(path)).ignored;
      }
      createFilter() {
        return (path) => !this.ignores(path);
      }
      filter(paths) {
        return makeArray(paths).filter(this.createFilter());
      }
      // @returns {TestResult}
      test(path) {
        return this._test(path, this._testCache, convertPath(path));
      }
    };
    var factory = (options) => new Ignore(options);
    var isPathValid = (path) => checkPath(convertPath(path), path, RETURN_FALSE);
    var setupWindows = () => {
      const makePosix = (str) => /^\\\\\?\\/.test(str) || /["<>|\u0000-\u001F]+/u.test(str) ? str : str.replace(/\\/g, "/");
      checkPath.convert = makePosix;
      const REGEX_TEST_WINDOWS_PATH_ABSOLUTE = /^(?:[a-z]:|\\|\.\\|\.\.\\)/i;
      checkPath.isNotRelative = (path) => REGEX_TEST_WINDOWS_PATH_ABSOLUTE.test(path) || isNotRelative(path);
    };
    if (
      // Detect `process` so that it can run in browsers.
      typeof process !== "undefined" && process.platform === "win32"
    ) {
      setupWindows();
    }
    module2.exports = factory;
    factory.default = factory;
    module2.exports.isPathValid = isPathValid;
    define(module2.exports, /* @__PURE__ */ Symbol.for("setupWindows"), setupWindows);
  }
});

// node_modules/@actions/core/lib/command.js
var os = __toESM(require("os"));

// node_modules/@actions/core/lib/utils.js
function toCommandValue(input) {
  if (input === null || input === void 0) {
    return "";
  } else if (typeof input === "string" || input instanceof String) {
    return input;
  }
  return JSON.stringify(input);
}
function toCommandProperties(annotationProperties) {
  if (!Object.keys(annotationProperties).length) {
    return {};
  }
  return {
    title: annotationProperties.title,
    file: annotationProperties.file,
    line: annotationProperties.startLine,
    endLine: annotationProperties.endLine,
    col: annotationProperties.startColumn,
    endColumn: annotationProperties.endColumn
  };
}

// node_modules/@actions/core/lib/command.js
function issueCommand(command, properties, message) {
  const cmd = new Command(command, properties, message);
  process.stdout.write(cmd.toString() + os.EOL);
}
var CMD_STRING = "::";
var Command = class {
  constructor(command, properties, message) {
    if (!command) {
      command = "missing.command";
    }
    this.command = command;
    this.properties = properties;
    this.message = message;
  }
  toString() {
    let cmdStr = CMD_STRING + this.command;
    if (this.properties && Object.keys(this.properties).length > 0) {
      cmdStr += " ";
      let first = true;
      for (const key in this.properties) {
        if (this.properties.hasOwnProperty(key)) {
          const val = this.properties[key];
          if (val) {
            if (first) {
              first = false;
            } else {
              cmdStr += ",";
            }
            cmdStr += `${key}=${escapeProperty(val)}`;
          }
        }
      }
    }
    cmdStr += `${CMD_STRING}${escapeData(this.message)}`;
    return cmdStr;
  }
};
function escapeData(s) {
  return toCommandValue(s).replace(/%/g, "%25").replace(/\r/g, "%0D").replace(/\n/g, "%0A");
}
function escapeProperty(s) {
  return toCommandValue(s).replace(/%/g, "%25").replace(/\r/g, "%0D").replace(/\n/g, "%0A").replace(/:/g, "%3A").replace(/,/g, "%2C");
}

// node_modules/@actions/core/lib/file-command.js
var crypto = __toESM(require("crypto"));
var fs = __toESM(require("fs"));
var os2 = __toESM(require("os"));
function issueFileCommand(command, message) {
  const filePath = process.env[`GITHUB_${command}`];
  if (!filePath) {
    throw new Error(`Unable to find environment variable for file command ${command}`);
  }
  if (!fs.existsSync(filePath)) {
    throw new Error(`Missing file at path: ${filePath}`);
  }
  fs.appendFileSync(filePath, `${toCommandValue(message)}${os2.EOL}`, {
    encoding: "utf8"
  });
}
function prepareKeyValueMessage(key, value) {
  const delimiter2 = `ghadelimiter_${crypto.randomUUID()}`;
  const convertedValue = toCommandValue(value);
  if (key.includes(delimiter2)) {
    throw new Error(`Unexpected input: name should not contain the delimiter "${delimiter2}"`);
  }
  if (convertedValue.includes(delimiter2)) {
    throw new Error(`Unexpected input: value should not contain the delimiter "${delimiter2}"`);
  }
  return `${key}<<${delimiter2}${os2.EOL}${convertedValue}${os2.EOL}${delimiter2}`;
}

// node_modules/@actions/core/lib/core.js
var os3 = __toESM(require("os"));
var ExitCode;
(function(ExitCode2) {
  ExitCode2[ExitCode2["Success"] = 0] = "Success";
  ExitCode2[ExitCode2["Failure"] = 1] = "Failure";
})(ExitCode || (ExitCode = {}));
function setSecret(secret) {
  issueCommand("add-mask", {}, secret);
}
function getInput(name, options) {
  const val = process.env[`INPUT_${name.replace(/ /g, "_").toUpperCase()}`] || "";
  if (options && options.required && !val) {
    throw new Error(`Input required and not supplied: ${name}`);
  }
  if (options && options.trimWhitespace === false) {
    return val;
  }
  return val.trim();
}
function setOutput(name, value) {
  const filePath = process.env["GITHUB_OUTPUT"] || "";
  if (filePath) {
    return issueFileCommand("OUTPUT", prepareKeyValueMessage(name, value));
  }
  process.stdout.write(os3.EOL);
  issueCommand("set-output", { name }, toCommandValue(value));
}
function setFailed(message) {
  process.exitCode = ExitCode.Failure;
  error(message);
}
function isDebug() {
  return process.env["RUNNER_DEBUG"] === "1";
}
function debug(message) {
  issueCommand("debug", {}, message);
}
function error(message, properties = {}) {
  issueCommand("error", toCommandProperties(properties), message instanceof Error ? message.toString() : message);
}
function warning(message, properties = {}) {
  issueCommand("warning", toCommandProperties(properties), message instanceof Error ? message.toString() : message);
}
function notice(message, properties = {}) {
  issueCommand("notice", toCommandProperties(properties), message instanceof Error ? message.toString() : message);
}
function info(message) {
  process.stdout.write(message + os3.EOL);
}

// builtin:node:fs
var import_node_fs = require("node:fs");

// builtin:node:os
var import_node_os = require("node:os");

// builtin:node:path
var import_node_path = require("node:path");

// src/base/if-possible.ts
function ifPossible(step) {
  try {
    return step();
  } catch {
    return void 0;
  }
}

// src/base/project.ts
var REPOSITORY = "org/oci-rpst-action";
var MAJOR_TAG = "v1";
function docsUrl(page) {
  return `https://github.com/${REPOSITORY}/blob/${MAJOR_TAG}/docs/${page}`;
}

// src/base/secrets.ts
var secrets = /* @__PURE__ */ new Set();
var forms;
var announce = () => {
};
function onSecret(listener) {
  announce = listener;
}
function redact(text) {
  forms ??= [...secrets].flatMap(formsOf).sort((a, b) => b.length - a.length);
  return forms.reduce((hidden, form) => hidden.replaceAll(form, "***"), text);
}
function formsOf(secret) {
  const bytes = Buffer.from(secret);
  return [
    secret,
    JSON.stringify(secret).slice(1, -1),
    encodeURIComponent(bytes.toString()),
    bytes.toString("base64").replaceAll("=", "")
  ];
}

// src/base/text.ts
function replaceCategories(text, categories, replacement) {
  if (/^[ -~]*$/.test(text)) {
    return text;
  }
  return text.replace(new RegExp(`[${categories.map((name) => `\\p{${name}}`).join("")}]+`, "gu"), replacement);
}
var CONTROLS = ["Cc", "Zl", "Zp"];
var INVISIBLES = ["Cf"];
function clean(text) {
  return replaceCategories(text, INVISIBLES, "").trim();
}
function printable(text) {
  return replaceCategories(redact(text), [...CONTROLS, ...INVISIBLES], " ").replace(/##(?=(vso)?\[)/g, "## ").replace(/^(\s*):(?=:)/, "$1: ");
}
function quote(value, maxLength = 300) {
  const text = printable(typeof value === "string" ? value : String(JSON.stringify(value)));
  return `"${text.length > maxLength ? `${text.slice(0, maxLength)}...` : text}"`;
}
function plural(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

// src/base/failure.ts
var Failure = class extends Error {
  code;
  /** These lines of evidence are shown below the message. */
  details;
  constructor(code, message, { cause, details = [] } = {}) {
    super(message, { cause });
    this.code = code;
    this.details = details;
  }
};
function messageOf(error2) {
  return (error2 instanceof Error ? error2.message : String(error2)) || errnoOf(error2);
}
function errnoOf(error2) {
  return error2 instanceof Error && "code" in error2 ? String(error2.code) : "";
}
var NO_ROOM = "The disk or the quota is full. Free some space, and run again.";
var NO_RIGHT = "This user may not write there. Check the owner and the mode of that path and of its folder.";
var TOO_MANY_FILES = "Too many files are open. Raise the limit, or start fewer jobs on this machine.";
var WRITE_REMEDIES = {
  ENOSPC: NO_ROOM,
  EDQUOT: NO_ROOM,
  EFBIG: 'A limit on the size of files is in the way. Raise it with "ulimit -f".',
  EACCES: NO_RIGHT,
  EPERM: NO_RIGHT,
  EROFS: "The file system is read-only. Choose a path on another one, or mount it for writing.",
  EBUSY: "The file is in use, or is mounted by itself into a container. Mount its folder instead.",
  ENOENT: "A folder on the way does not exist. Check the path, and that no step deletes it.",
  ENOTDIR: "A part of the path is a file, and not a folder. Check the path.",
  EISDIR: "That path is a folder. Give the path of a file.",
  ELOOP: "The symbolic links on the way make a circle. Give the real path.",
  ENAMETOOLONG: "The path is too long. Choose a shorter one.",
  EMFILE: TOO_MANY_FILES,
  ENFILE: TOO_MANY_FILES
};
function writeRemedy(errno) {
  return WRITE_REMEDIES[errno] ?? "Check the path, and the disk that it is on.";
}
function asWriteFailure(error2) {
  if (error2 instanceof Failure || !/^E[A-Z]+$/.test(errnoOf(error2))) {
    return error2;
  }
  const remedy = writeRemedy(errnoOf(error2));
  return new Failure("write-failed", `A file could not be written: ${messageOf(error2)}. ${remedy}`, { cause: error2 });
}
function describeFailure(error2) {
  const { code, message, details } = error2 instanceof Failure ? error2 : new Failure("internal-error", `${messageOf(error2)}. This is a bug; please report it.`);
  const lines = [
    `[${code}] ${message}`,
    ...details.map((line) => `  ${line}`),
    `See ${docsUrl(`troubleshooting.md#${code}`)}`
  ];
  return lines.map(printable).join(details.length > 0 ? "\n" : " ");
}

// src/base/inputs.ts
var MAX_INPUT_BYTES = 64 * 1024;
function badInput(name, problem) {
  return new Failure("bad-input", `${name} ${problem}`);
}
function readText(inputs2, name) {
  const raw = inputs2(name);
  if (Buffer.byteLength(raw) > MAX_INPUT_BYTES) {
    throw badInput(name, "is over 64 KiB. Check that it holds the value itself, and not a whole file.");
  }
  return clean(raw) || void 0;
}
function readLine(inputs2, name) {
  const value = readText(inputs2, name);
  if (value !== void 0 && replaceCategories(value, CONTROLS, "") !== value) {
    throw badInput(name, "has a line break or a control character inside it. Give one value on one line.");
  }
  return value;
}
function readChoice(inputs2, name, choices) {
  const value = readLine(inputs2, name) ?? choices[0];
  const choice = choices.find((candidate) => candidate === value.toLowerCase());
  if (choice === void 0) {
    throw badInput(name, `is ${quote(value)}. Write one of: ${choices.join(", ")}.`);
  }
  return choice;
}
function readFlag(inputs2, name) {
  return readChoice(inputs2, name, ["false", "true"]) === "true";
}
function readLines(inputs2, name) {
  return (readText(inputs2, name) ?? "").split(/[\r\n]/).map(clean).filter(Boolean);
}

// src/base/paths.ts
function homeFolder() {
  const home = ifPossible(import_node_os.homedir);
  return home !== void 0 && (0, import_node_path.isAbsolute)(home) ? home : void 0;
}
function isInside(path, folder) {
  const way = (0, import_node_path.relative)(folder, path);
  return way.split(import_node_path.sep)[0] !== ".." && !(0, import_node_path.isAbsolute)(way);
}
function readPath(inputs2, name) {
  const path = readLine(inputs2, name);
  return path && expandPath(path, name);
}
function expandPath(path, name) {
  if (/^~([/\\]|$)/.test(path)) {
    const home = homeFolder();
    if (home) {
      return (0, import_node_path.join)(home, path.slice(1));
    }
    throw badInput(name, `is ${quote(path)}, but this user has no home folder. Set HOME, or write the full path.`);
  }
  if (/^(~|\$|%\w+%)/.test(path)) {
    throw badInput(name, `is ${quote(path)}, but only "~/" is expanded. Write that, or the full path.`);
  }
  return (0, import_node_path.resolve)(path);
}

// src/base/json.ts
function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
function parseObject(text) {
  const value = ifPossible(() => JSON.parse(text));
  return isObject(value) ? value : void 0;
}
function asString(value) {
  return typeof value === "string" && value !== "" ? value : void 0;
}
function asArray(value) {
  return Array.isArray(value) ? value : [];
}
function asText(value) {
  return typeof value === "string" ? value : JSON.stringify(value);
}

// src/iam/statement-reader.ts
var PLACEHOLDER = /\$\{[^{}]*\}/;
function hasPlaceholder(text) {
  return PLACEHOLDER.test(text);
}
function isPlaceholder(text) {
  return typeof text === "string" && /^\$\{[^{}]*\}$/.test(text);
}
var Unreadable = class extends Error {
};
var SPACE = /\s*(?:(?:#|\/\/).*)?/y;
var TOKEN = /(?:\$\{[^{}]*\}|'[^'\n]*'|(?!\/\/)[^\s{}(),='!])+|!=|\S/y;
var PATTERN = /\/(?:\$\{[^{}]*\}|[^\n,{}'])*?\/(?=[ \t]*(?:[,})#]|\/\/|$))/my;
var StatementReader = class {
  /** This is the next token as it is written, or '' at the end. */
  token = "";
  line;
  taken = [];
  text;
  position = 0;
  constructor({ text, line }) {
    this.text = text;
    this.line = line;
    this.advance();
  }
  /** Returns the next token in lower case. */
  get next() {
    return this.token.toLowerCase();
  }
  take(expected = /./, what = "more") {
    const { token } = this;
    if (!expected.test(token)) {
      throw new Unreadable(`expected ${what}, found ${token.slice(0, 60) || "the end"}`);
    }
    this.taken.push(token);
    this.advance();
    return token;
  }
  skip(word) {
    return this.next === word && this.take() !== "";
  }
  /** Takes one or more tokens, in lower case, up to one of `stops`. */
  takeUntil(...stops) {
    const words = [];
    do {
      words.push(this.take(/./, `"${stops[0]}"`).toLowerCase());
    } while (!stops.includes(this.next));
    return words;
  }
  advance() {
    let newLines = 0;
    for (let space = this.match(SPACE); space; space = this.match(SPACE)) {
      newLines += space.split("\n").length - 1;
    }
    this.token = this.match(PATTERN) || this.match(TOKEN);
    if (this.token) {
      this.line += newLines;
    }
  }
  match(pattern) {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0] ?? "";
    this.position += found.length;
    return found;
  }
};

// builtin:node:buffer
var import_node_buffer = require("node:buffer");

// src/base/text-file.ts
var MAX_DOCUMENT_BYTES = 8 * 1024 * 1024;
var MAX_SECRET_BYTES = 64 * 1024;
function badFile(name, problem) {
  return new Failure("bad-file", `${name} ${problem}`);
}
function readTextFile(path, name, maxBytes) {
  return withoutFences(decodeText(readBytes(path, name, maxBytes), name));
}
function withoutFences(text) {
  return text.replace(/^```\w*[ \t]*$/gm, "");
}
function readBytes(path, name, maxBytes) {
  const buffer = Buffer.allocUnsafeSlow(maxBytes + 1);
  let length = 0;
  try {
    const descriptor = path === "/dev/stdin" ? 0 : (0, import_node_fs.openSync)(path, "r");
    try {
      for (let count = 1; count > 0 && length <= maxBytes; length += count) {
        count = (0, import_node_fs.readSync)(descriptor, buffer, length, buffer.length - length, null);
      }
    } finally {
      if (descriptor !== 0) {
        (0, import_node_fs.closeSync)(descriptor);
      }
    }
  } catch (error2) {
    const reasons = { ENOENT: "does not exist", EISDIR: "is a folder" };
    throw badFile(name, `${reasons[errnoOf(error2)] ?? `cannot be read (${errnoOf(error2)})`}. Check the path.`);
  }
  if (length > maxBytes) {
    throw badFile(name, `is over the limit of ${maxBytes / 1024} KiB. Check that it is the right file.`);
  }
  return buffer.subarray(0, length);
}
function encodingOf(bytes) {
  const head = bytes.toString("hex", 0, 2);
  if (/^(fffe|..00)$/.test(head)) {
    return "utf-16le";
  }
  return /^(feff|00..)$/.test(head) ? "utf-16be" : "utf-8";
}
function decodeText(bytes, name) {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\r?\n|\r/g, "\n");
  if (text.includes("\0")) {
    throw badFile(name, "is not UTF-8 or UTF-16 text. Save it as UTF-8.");
  }
  if (encoding !== "utf-8" || (0, import_node_buffer.isUtf8)(bytes)) {
    return text;
  }
  const line = text.slice(0, text.indexOf("\uFFFD")).split("\n").length;
  const curly = bytes.some((byte) => byte >= 145 && byte <= 148) ? ", and retype any curly quotes as straight ones" : "";
  throw badFile(name, `is in a legacy code page, so line ${line} is ambiguous. Save it as UTF-8${curly}.`);
}

// src/iam/evaluate.ts
var PRINCIPAL_TYPE = "identityfederateddomainapp";
var UNKNOWN = /* @__PURE__ */ Symbol("unknown");
var PASSES = { result: "passes", reasons: [] };
function evaluate(condition, lookup2) {
  if (condition === void 0) {
    return PASSES;
  }
  if (condition.kind === "comparison") {
    const actual = lookup2(condition.variable);
    if (actual === UNKNOWN || actual !== void 0 && hasPlaceholder(condition.value)) {
      return { result: "depends", reasons: [condition] };
    }
    const holds = actual !== void 0 && matches(condition, actual) === (condition.operator === "=");
    return holds ? PASSES : { result: "fails", reasons: [condition] };
  }
  if (!("conditions" in condition)) {
    const isMissing = condition.variables.some(
      (variable) => !hasPlaceholder(variable) && lookup2(variable) === void 0
    );
    return { result: isMissing ? "fails" : "depends", reasons: [condition] };
  }
  const verdicts = condition.conditions.map((part) => evaluate(part, lookup2));
  const [decisive, otherwise] = condition.kind === "all" ? ["fails", "passes"] : ["passes", "fails"];
  const has = (result2) => verdicts.some((verdict) => verdict.result === result2);
  const result = [decisive, "depends"].find(has) ?? otherwise;
  return { result, reasons: verdicts.flatMap((verdict) => verdict.result === result ? verdict.reasons : []) };
}
function matches({ value, isPattern }, actual) {
  const text = actual.toLowerCase();
  const [first = "", ...others] = isPattern ? value.toLowerCase().split("*") : [value.toLowerCase()];
  const last = others.pop();
  if (last === void 0) {
    return text === first;
  }
  if (!text.startsWith(first)) {
    return false;
  }
  let position = first.length;
  for (const part of others) {
    const found = text.indexOf(part, position);
    if (found < 0) {
      return false;
    }
    position = found + part.length;
  }
  return text.endsWith(last) && text.length - last.length >= position;
}

// src/iam/condition.ts
var MAX_NESTING = 32;
var VARIABLE = /^(request|target)\./i;
var VALUE = /^'.*'$|^\/.*\/$|^[\w$][^'"]*$/s;
function readWhere(reader) {
  const { line, taken } = reader;
  const start = taken.length;
  try {
    const condition = readCondition(reader, 1);
    reader.take(/^$/, "the end of the statement");
    return condition;
  } catch (error2) {
    if (!(error2 instanceof Unreadable)) {
      throw error2;
    }
    const at2 = Math.max(line, reader.line);
    while (reader.next) {
      reader.take();
    }
    return { kind: "unreadable", variables: [], text: taken.slice(start).join(" "), line: at2, problem: error2.message };
  }
}
function readCondition(reader, depth) {
  const { line, next: kind } = reader;
  if (kind !== "all" && kind !== "any") {
    return readTest(reader);
  }
  if (depth > MAX_NESTING) {
    throw new Unreadable(`conditions are nested more than ${MAX_NESTING} deep`);
  }
  reader.take();
  reader.take(/^\{$/, '"{"');
  const conditions = [];
  do {
    conditions.push(readCondition(reader, depth + 1));
  } while (reader.skip(","));
  reader.take(/^\}$/, '"," or "}"');
  return { kind, conditions, line };
}
function readTest(reader) {
  const { line, taken } = reader;
  const start = taken.length;
  const opaque = (kind) => {
    const tokens = taken.slice(start);
    const variables = tokens.filter((token) => VARIABLE.test(token)).map((token) => token.toLowerCase());
    return { kind, variables, text: tokens.join(" "), line };
  };
  if (reader.skip("sets-intersect")) {
    readList(reader, () => readValues(reader));
    return opaque("equal");
  }
  const variable = reader.take(/^[a-z$][^'"]*$/i, "a variable").toLowerCase();
  const isHidden = hasPlaceholder(variable) && !/^(target|request\.principal\.(group|compartment))\./.test(variable);
  if (isHidden && /^[,}]?$/.test(reader.next)) {
    return opaque("hidden");
  }
  const { operator, values } = readOperation(reader);
  const isEquality2 = operator === "=" || operator === "in";
  if (isHidden) {
    return opaque("hidden");
  }
  if (values.some((one) => VARIABLE.test(one))) {
    return opaque(isEquality2 ? "equal" : "test");
  }
  if (/^(before|after|between)$/.test(operator)) {
    return opaque("test");
  }
  const conditions = values.map(
    (one) => ({
      kind: "comparison",
      variable,
      operator: isEquality2 ? "=" : "!=",
      value: /^['/]/.test(one) ? one.slice(1, -1) : one,
      // Without quotes, a placeholder may bring its own slashes.
      isPattern: /^[/$]/.test(one),
      line
    })
  );
  const group = { kind: isEquality2 ? "any" : "all", conditions, line };
  return conditions.length === 1 && conditions[0] || group;
}
function readOperation(reader) {
  if (reader.skip("not")) {
    reader.take(/^in$/i, "an operator");
    return { operator: "not in", values: readValues(reader) };
  }
  const operator = reader.take(/^(!?=|in|before|after|between)$/i, "an operator").toLowerCase();
  const values = operator === "in" ? readValues(reader) : [readValue(reader)];
  if (operator === "between") {
    reader.take(/^and$/i, '"and"');
    values.push(readValue(reader));
  }
  return { operator, values };
}
function readValue(reader) {
  return reader.take(VALUE, "a 'quoted' value or a /pattern/");
}
function readValues(reader) {
  return reader.next === "(" ? readList(reader, () => readValue(reader)) : [readValue(reader)];
}
function readList(reader, item) {
  const items = [];
  reader.take(/^\($/, '"("');
  do {
    items.push(item());
  } while (reader.skip(","));
  reader.take(/^\)$/, '"," or ")"');
  return items;
}
function leavesIn(condition) {
  if (condition === void 0) {
    return [];
  }
  return "conditions" in condition ? condition.conditions.flatMap(leavesIn) : [condition];
}
function comparisonsIn(condition) {
  return leavesIn(condition).filter((leaf) => leaf.kind === "comparison");
}
function formatLeaf(leaf) {
  if (leaf.kind !== "comparison") {
    return leaf.text;
  }
  return `${leaf.variable} ${leaf.operator} ${leaf.isPattern ? `/${leaf.value}/` : `'${leaf.value}'`}`;
}
function requiredParts(condition) {
  if (condition === void 0) {
    return [];
  }
  return condition.kind === "all" ? condition.conditions.flatMap(requiredParts) : [condition];
}
function formatCondition(condition) {
  return "conditions" in condition ? `${condition.kind} {${condition.conditions.map(formatCondition).join(", ")}}` : formatLeaf(condition).replace(/request\.principal\.(ext_)?/g, "");
}

// src/iam/github.ts
var GITHUB_ISSUER = "https://token.actions.githubusercontent.com";
var GITHUB_CLAIMS = `actor actor_id aud base_ref check_run_id enterprise enterprise_id environment environment_node_id event_name exp
   head_ref iat iss issuer_scope job_workflow_ref job_workflow_sha jti nbf ref ref_protected ref_type repository
   repository_id repository_owner repository_owner_id repository_visibility run_attempt run_id run_number
   runner_environment sha sub workflow workflow_ref workflow_sha`.split(/\s+/);
var HOSTED_ORIGIN = /https:\/\/token\.actions\.(githubusercontent|[\w-]+\.ghe)\.com/;
var ENTERPRISE_SLUG = /(\/[\w-]*)?/;
var HOSTED_ISSUER = new RegExp(`^${HOSTED_ORIGIN.source}${ENTERPRISE_SLUG.source}$`, "i");
var SERVER_ISSUER = /^https:\/\/[^/]+\/_services\/token\/?$/i;
function isGitHubIssuer(issuer) {
  return HOSTED_ISSUER.test(issuer) || SERVER_ISSUER.test(issuer);
}
function isGitHubClaim(name) {
  return GITHUB_CLAIMS.includes(name) || name.startsWith("repo_property_");
}
function jwksUrl(issuer) {
  return `${issuer.replace(/\/$/, "")}/.well-known/jwks`;
}
var STRANGERS_EVENTS = [
  "pull_request_target",
  "workflow_run",
  "issue_comment",
  "issues",
  "watch",
  "fork",
  "discussion",
  "discussion_comment"
];
var GITHUB_EVENTS = [
  ...STRANGERS_EVENTS,
  ...`branch_protection_rule check_run check_suite create delete deployment deployment_status dynamic gollum label
      merge_group milestone page_build public pull_request pull_request_review pull_request_review_comment push
      registry_package release repository_dispatch schedule status workflow_dispatch`.split(/\s+/)
];

// src/iam/pins.ts
function pinsOfKind(kind, claims) {
  return claims.map((claim) => [claim, kind]);
}
var PINS = new Map([
  ...pinsOfKind({ scope: "repository", byId: true }, ["repository_id", "project_id"]),
  ...pinsOfKind({ scope: "owner", byId: true }, ["repository_owner_id", "enterprise_id", "namespace_id"]),
  ...pinsOfKind({ scope: "repository", byId: false }, ["repository", "workflow_ref", "repo", "project_path"]),
  ...pinsOfKind({ scope: "callee", byId: false }, ["job_workflow_ref"]),
  ...pinsOfKind({ scope: "owner", byId: false }, ["repository_owner", "enterprise", "namespace_path"])
]);
var GITLAB_CLAIMS = `project_id project_path namespace_id namespace_path project_visibility user_id user_login user_email
   user_access_level user_identities pipeline_id pipeline_source job_id ref_path groups_direct environment_protected
   environment_action deployment_tier runner_id ci_config_ref_uri ci_config_sha`.split(/\s+/);
var PATH_WITH_PROJECT = /^[^/]+\/[^/:]+[/:]/;
var KUBERNETES_NAMESPACE = /^system:serviceaccount:[^:]+:/;
function isGitLabClaim(claim) {
  return GITLAB_CLAIMS.includes(claim);
}
function canNameCaller(claim) {
  return claim === "sub" || PINS.has(claim);
}
function pinOf({ claim, value, isPattern }, { isGitHub }) {
  const text = isPattern ? value.split(PLACEHOLDER).join("*") : value;
  const fixed = isPattern ? text.split("*")[0] ?? "" : text;
  const match = fixed === text ? "exact" : "prefix";
  if (claim === "sub") {
    return pinOfSubject(fixed, match);
  }
  const kind = PINS.get(claim);
  if (kind === void 0) {
    const isOwnClaim = !isGitHub && !isGitHubClaim(claim) && !isGitLabClaim(claim);
    return isOwnClaim && match === "exact" ? { scope: "repository", byId: true, who: `${claim}=${value}` } : void 0;
  }
  const byId = kind.byId || claim === "repo" && /^[^/]+@\d+\//.test(fixed);
  if (match === "prefix") {
    return pinOfPrefix(kind, fixed, text, { byId });
  }
  const repository = claim === "workflow_ref" ? /^[^/]+\/[^/]+(?=\/)/.exec(fixed)?.[0] : void 0;
  return { scope: kind.scope, byId, who: repository ?? fixed };
}
function pinOfPrefix(kind, prefix, pattern, { byId }) {
  const [, owner, name] = /^([^/]+)\/(?:([^/]+)\/)?/.exec(prefix) ?? [];
  if (kind.byId || kind.scope === "owner" || owner === void 0) {
    return void 0;
  }
  if (kind.scope === "callee") {
    return { ...kind, who: pattern };
  }
  return name ? { scope: "repository", byId, who: `${owner}/${name}` } : { scope: "owner", byId, who: owner };
}
function pinOfSubject(fixed, match) {
  const parts = fixed.split(":");
  const first = parts[0]?.toLowerCase() ?? "";
  if (parts.length === 1 || !(PINS.has(first) || isGitHubClaim(first))) {
    const isNarrow2 = match === "exact" || PATH_WITH_PROJECT.test(fixed) || KUBERNETES_NAMESPACE.test(fixed);
    return isNarrow2 ? { scope: "repository", byId: false, who: fixed } : void 0;
  }
  const pins = parts.flatMap((part, index) => {
    const claim = part.toLowerCase();
    const value = parts[index + 1];
    if (value === void 0 || !PINS.has(claim)) {
      return [];
    }
    const isCut = match === "prefix" && index + 2 === parts.length;
    return pinOf({ claim, value: isCut ? `${value}*` : value, isPattern: isCut }, { isGitHub: true }) ?? [];
  });
  const best = narrowest(pins);
  return best && { ...best, byId: pins.some(({ byId }) => byId) };
}
function narrowest(pins) {
  return ["repository", "owner", "callee"].flatMap((scope) => pins.find((pin) => pin.scope === scope) ?? [])[0];
}
function pinsCaller(pin) {
  return pin !== void 0 && pin.scope !== "callee";
}

// src/iam/reach.ts
var TYPE = "request.principal.type";
var DOMAIN = "request.principal.domain.id";
var ISSUER = "request.principal.ext_iss";
var ID = "request.principal.id";
var OTHERS_REQUEST = /^request\.(user|groups|instance|service|obo-service)\./;
var OTHERS_PLACE = /^request\.principal\.(compartment|group)\./;
var OTHERS_WORKLOAD = /^request\.principal\.(namespace|service_account|cluster_id)$/;
var OTHERS_OCID = /^ocid1\.(?!\w*(federated|domainapp))\w/i;
var OTHERS_ATTRIBUTE = /^\$\{(data\.)?oci_(?!identity_domains)/i;
var RIGHT_OR_WRONG_PREFIX = "(var_)?ext_";
var FORGOTTEN_PREFIX = "(?=repository|(job_)?workflow_ref)";
var CLAIM_PREFIX = new RegExp(`^request\\.principal\\.(${RIGHT_OR_WRONG_PREFIX}|${FORGOTTEN_PREFIX})`);
function isOthersVariable(variable) {
  return [OTHERS_REQUEST, OTHERS_PLACE, OTHERS_WORKLOAD].some((form) => form.test(variable));
}
function requires(condition, isOfKind) {
  if (condition === void 0) {
    return false;
  }
  if (!("conditions" in condition)) {
    return isOfKind(condition);
  }
  const holds = (part) => requires(part, isOfKind);
  return condition.kind === "all" ? condition.conditions.some(holds) : condition.conditions.every(holds);
}
function shutsJobsOut(leaf) {
  if (leaf.kind === "equal") {
    return leaf.variables.some((variable2) => variable2 === ID || isOthersVariable(variable2));
  }
  if (leaf.kind !== "comparison") {
    return false;
  }
  const { variable, operator, value } = leaf;
  if (variable === TYPE) {
    return !hasPlaceholder(value) && matches(asWildcard(leaf), PRINCIPAL_TYPE) !== (operator === "=");
  }
  return operator === "=" && (variable === ID ? OTHERS_OCID.test(value) || OTHERS_ATTRIBUTE.test(value) : isOthersVariable(variable));
}
function asWildcard(comparison2) {
  return comparison2.operator === "=" ? { ...comparison2, isPattern: true } : comparison2;
}
function mayNarrow(leaf) {
  if (leaf.kind === "comparison") {
    const { variable, operator, value } = leaf;
    const namesCaller = canNameCaller(claimOf(variable) ?? "");
    return hasPlaceholder(value) && (variable === TYPE || operator === "=" && (variable === ID || namesCaller));
  }
  if (leaf.kind === "equal") {
    return leaf.variables.some((variable) => canNameCaller(claimOf(variable) ?? ""));
  }
  if (leaf.kind !== "unreadable") {
    return leaf.kind === "hidden";
  }
  const text = leaf.text.toLowerCase().replaceAll(`${TYPE} = '${PRINCIPAL_TYPE}'`, "").replaceAll(DOMAIN, "");
  const isCutOff = text === "" || text.split("{").length !== text.split("}").length;
  return isCutOff || /request\.(principal|user|groups|instance)|\$\{/.test(text);
}
function claimOf(variable) {
  if (variable === "request.principal.name" || variable === "request.principal.var_name") {
    return "sub";
  }
  return CLAIM_PREFIX.test(variable) && variable.replace(CLAIM_PREFIX, "") || void 0;
}
function pinIn(leaf, issuer) {
  if (leaf.kind !== "comparison" || leaf.operator !== "=") {
    return void 0;
  }
  const claim = claimOf(leaf.variable);
  return claim === void 0 ? void 0 : pinOf({ claim, value: leaf.value, isPattern: leaf.isPattern || leaf.value.includes("*") }, issuer);
}
function holdersOf(condition, issuer) {
  if (condition === void 0) {
    return [void 0];
  }
  if (!("conditions" in condition)) {
    return shutsJobsOut(condition) ? [] : [pinIn(condition, issuer)];
  }
  const parts = condition.conditions.map((part) => holdersOf(part, issuer));
  if (condition.kind === "any") {
    return parts.flat();
  }
  if (parts.some((part) => part.length === 0)) {
    return [];
  }
  const pinned = parts.filter((part) => !part.includes(void 0));
  const best = narrowest(pinned.flat());
  return pinned.find((part) => part.every(({ scope }) => scope === best?.scope)) ?? pinned[0] ?? [void 0];
}
function isResTypeAsType({ variable, operator, value }, resTypes) {
  const type2 = value.toLowerCase();
  const looksLikeOne = resTypes.has(type2) || /^ref_|github|gitlab|federat/.test(type2);
  return variable === TYPE && operator === "=" && type2 !== PRINCIPAL_TYPE && looksLikeOne && !hasPlaceholder(type2);
}
function isForOthersOnly(where, resTypes) {
  const meantForJobs = comparisonsIn(where).some(
    (comparison2) => isResTypeAsType(comparison2, resTypes) || claimOf(comparison2.variable) !== void 0 && (comparison2.variable !== "request.principal.name" || /^(repo|project_path):/i.test(comparison2.value))
  );
  return !meantForJobs && requires(where, shutsJobsOut);
}
function limitsIn(where) {
  const saysWho = (variable) => [TYPE, DOMAIN, ISSUER].includes(variable) || /^(repository|project|namespace)(_owner)?(_id|_path)?$/.test(claimOf(variable) ?? "");
  return requiredParts(where).filter(
    (part) => !leavesIn(part).every((leaf) => leaf.kind === "comparison" && saysWho(leaf.variable))
  );
}

// src/iam/exposure.ts
var EXPOSURES = {
  "any-branch": "Any branch or pull request of the repository can use this to change resources.",
  "any-event": "Strangers can start events such as pull_request_target, workflow_run and issue_comment, which run on the default branch. A workflow for one of them can use this to change resources."
};
var READING_PERMISSION = /_(inspect|read)$|^[{,}]$/;
function exposureOf(statement) {
  const always2 = (...tests) => requires(statement.where, (leaf) => mayHideTest(leaf) || isEquality(leaf) && tests.some((test2) => test2(leaf)));
  if (!changesResources(statement)) {
    return void 0;
  }
  if (!always2(fixesRef, fixesWorkflow, fixesEnvironment)) {
    return "any-branch";
  }
  const namesStrangersEvent = comparisonsIn(statement.where).some(
    (leaf) => isEquality(leaf) && claimOf(leaf.variable) === "event_name" && !isOwnEvent(leaf)
  );
  const byFile = namesStrangersEvent ? [] : [fixesWorkflow];
  return always2(fixesEnvironment, fixesActor, fixesOwnEvent, fixesTag, ...byFile) ? void 0 : "any-event";
}
function changesResources({ effect, access: access2, where }) {
  const isLock = requiredParts(where).some(
    (part) => isEquality(part) && part.variable === "target.object.name" && part.value.endsWith(".lock")
  );
  const [verb = ""] = access2;
  const writes = verb === "{" ? !access2.every((word) => READING_PERMISSION.test(word)) : ["use", "manage"].includes(verb);
  return effect !== "deny" && writes && !isLock;
}
function mayHideTest(leaf) {
  return shutsJobsOut(leaf) || leaf.kind === "hidden" || leaf.kind === "unreadable";
}
function isEquality(leaf) {
  return leaf.kind === "comparison" && leaf.operator === "=";
}
function requiredOf({ variable, value }, claim) {
  if (claimOf(variable) !== "sub") {
    return claimOf(variable) === claim ? value : void 0;
  }
  const isEndUnknown = /\}$/.test(value) && hasPlaceholder(value);
  return new RegExp(`(?:^|:)${claim}:([^:]+)`, "i").exec(value)?.[1] ?? (isEndUnknown ? value : void 0);
}
function isNarrow(ref) {
  return ref !== void 0 && !matches({ value: ref, isPattern: true }, "refs/heads/any-branch-at-all");
}
function fixesRef(leaf) {
  return isNarrow(requiredOf(leaf, "ref")) || requiredOf(leaf, "ref_protected") === "true" || fixesTag(leaf);
}
function fixesTag(leaf) {
  return /^refs\/tags\//i.test(requiredOf(leaf, "ref") ?? "") || requiredOf(leaf, "ref_type") === "tag";
}
function fixesWorkflow(leaf) {
  const file = requiredOf(leaf, "workflow_ref") ?? requiredOf(leaf, "job_workflow_ref");
  return file !== void 0 && (file.includes("@") ? isNarrow(file.split("@").at(-1)) : hasPlaceholder(file));
}
function fixesEnvironment(leaf) {
  return ![void 0, "*"].includes(requiredOf(leaf, "environment"));
}
function fixesActor(leaf) {
  return (requiredOf(leaf, "actor_id") ?? requiredOf(leaf, "actor")) !== void 0;
}
function fixesOwnEvent(leaf) {
  return claimOf(leaf.variable) === "event_name" && isOwnEvent(leaf);
}
function isOwnEvent({ value }) {
  return !STRANGERS_EVENTS.some((event) => matches({ value, isPattern: true }, event));
}

// src/check/rule-list.ts
var SHUT_OR_PIN = `If the statement is not meant for CI jobs, require its principals' ${TYPE}, or ${TYPE} != '${PRINCIPAL_TYPE}'. If it is meant for jobs, require request.principal.ext_repository_id = '<id>'.`;
var RULES = {
  "curly-quotes": [
    "error",
    "This statement has curly quotes, as web pages and word processors write them.",
    "Retype them as straight quotes: '."
  ],
  "invisible-character": ["error", "A quoted value has an invisible character."],
  "wrong-variable": ["error", "A condition spells a claim's variable in a way that no request has."],
  "wrong-principal-type": [
    "error",
    `A federated job's type is always ${PRINCIPAL_TYPE}, whatever its res_type.`,
    `Write ${TYPE} = '${PRINCIPAL_TYPE}'.`
  ],
  "impossible-value": ["error", "A claim is compared with a value that it can never have."],
  "unknown-claim": ["error", "A policy or trust uses a claim that GitHub does not issue."],
  "not-propagated": ["error", "A statement tests a claim that the trust does not propagate."],
  "any-opens-grant": [
    "error",
    "any {...} holds if one of its conditions does. One of them names no repository, so other jobs get this access too.",
    "Use all {...}, with any {...} only around alternatives that each name a repository."
  ],
  "no-workload": [
    "error",
    "This statement names no repository or owner, so every job that a trust admits gets this access.",
    SHUT_OR_PIN
  ],
  "star-in-quotes": ["error", "A quoted value has a star, which either opens the grant or never matches."],
  "trust-setting": ["error", "A trust is inactive, or has a setting with which it issues no token."],
  "wrong-jwks": ["error", "A trust looks for the issuer's keys at the wrong address."],
  "wrong-client": ["error", "A trust lists something other than the client ID of an active app."],
  "bad-propagation": ["error", "A trust propagates more than three claims, or one without the prefix ext_."],
  "bad-validation": ["error", "A trust's validation can never match."],
  "duplicate-issuer": [
    "error",
    "An identity domain takes one trust for each issuer, and OCI will refuse this second one.",
    "Keep one trust, and move the other to another identity domain."
  ],
  "no-owner-pin": [
    "error",
    "This trust validates no owner or repository, so only the client's credential keeps strangers' repositories out."
  ],
  "claims-refused": ["error", "The trust would refuse a job with the given claims."],
  "claims-denied": [
    "error",
    "No statement grants anything to a job with these claims.",
    "Add a statement for this job, or correct the condition that fails."
  ],
  "not-read": ["error", "A file or a compartment could not be read, or nothing was found to check."],
  "open-inspect": ["warning", "Every job that a trust admits can list these resources.", SHUT_OR_PIN],
  "cross-tenancy": [
    "warning",
    "This statement names no repository, so any job that the other tenancy admits and endorses gets this access.",
    SHUT_OR_PIN
  ],
  "other-issuer": ["warning", "A statement tests a claim that is not GitHub's, and its issuer is not known."],
  "name-not-id": [
    "warning",
    "Access rests on a name, which someone else can register after a rename or a deletion.",
    "Use the numeric repository_id or repository_owner_id (on GitLab, project_id or namespace_id)."
  ],
  "whole-owner": [
    "warning",
    "Every repository of the owner gets this access.",
    "If that is more than you mean, require request.principal.ext_repository_id."
  ],
  "any-caller": [
    "warning",
    "job_workflow_ref names the workflow that is called. If that is public and reusable, any repository can call it.",
    "Also require repository_id or repository_owner_id, which name the calling repository."
  ],
  "no-domain-pin": [
    "warning",
    "This statement names no identity domain, so a trust in another domain of the tenancy could issue the same claims.",
    `Require ${DOMAIN} = '<domain OCID>'.`
  ],
  "no-issuer-pin": [
    "warning",
    "The domain trusts several issuers, and another of them could issue the same claims.",
    "Propagate ext_iss and require request.principal.ext_iss, or give each issuer its own domain."
  ],
  "case-blind-branch": [
    "warning",
    'OCI compares without regard to case, so a branch "Main" would pass for "main".',
    "Test a protected environment instead, or restrict who may create branches and tags."
  ],
  "any-branch": [
    "warning",
    EXPOSURES["any-branch"],
    "Require a protected environment, as in request.principal.ext_environment = 'production'."
  ],
  "any-event": [
    "warning",
    EXPOSURES["any-event"],
    "Also require a protected environment, ext_workflow_ref or ext_event_name."
  ],
  "no-audience": [
    "warning",
    "This trust does not validate aud, so a token made for another service is accepted too.",
    "Add aud to the trust's claimValidations. The action's default audience is https://cloud.oracle.com."
  ],
  "many-validations": ["warning", "This trust has more than five validations, which OCI may refuse.", "Keep five."],
  "upst-trust": [
    "warning",
    "This trust issues user session tokens (UPSTs), and blocks an RPST trust for its issuer in this domain.",
    "Log in with token-type upst, or use another domain for RPSTs."
  ],
  "quoted-rule": ["warning", "A UPST trust's rule has quotes, with which it may never match."],
  "rules-not-exported": [
    "warning",
    "The rules of this UPST trust are missing, so whom it admits was not checked. OCI returns them only on request.",
    "Export it again with --attribute-sets all, or check it live with --domain-url."
  ],
  "bad-acceptance": [
    "warning",
    "This acceptance lacks a known rule or a reason, and accepts nothing.",
    "Write the rule, a colon and the reason."
  ],
  "unused-acceptance": ["warning", "An acceptance matches no finding."],
  "no-client": [
    "note",
    "The trust lists no client, so only an OCI instance can make the exchange.",
    "Jobs need client-auth instance-principal, and their instances' dynamic group {GET_RPST} in the tenancy."
  ],
  "not-checked": ["note", "Something could not be judged, and is neither known to be wrong nor to be safe."]
};
function ruleUrl(rule) {
  return docsUrl(`rules.md#${rule}`);
}

// src/check/finding.ts
var SEVERITIES = ["error", "warning", "note"];
function problemOf(rule) {
  return [rule, RULES[rule][1], RULES[rule][2]];
}
function finding({ file, line, policy, statement, startLine }, [rule, message, fix]) {
  return { file, line, severity: RULES[rule][0], rule, message, fix, policy, statement, startLine };
}
function notRead(file, why) {
  return finding({ file, line: void 0 }, [
    "not-read",
    why,
    "Correct that. Or review the file by hand, and then accept this finding or exclude the file."
  ]);
}

// src/check/accept.ts
var COMMENT = /(?:#|\/\/|<!--)\s*oci-rpst accept\b([^:]*):?(.*)/;
function acceptancesInComments(text, file) {
  if (!text.includes("oci-rpst accept")) {
    return [];
  }
  const acceptances = [];
  let waiting = [];
  for (const [index, content] of text.split("\n").entries()) {
    const [, rules, reason = ""] = COMMENT.exec(content) ?? [];
    for (const rule of rules === void 0 ? [] : clean(rules).split(/[\s,]+/)) {
      const acceptance = { file, line: index + 1, rule, reason: clean(reason.replace(/-->.*/, "")), covers: 0 };
      acceptances.push(acceptance);
      waiting.push(acceptance);
    }
    if (/^(#|\/\/|<!--|```|$)/.test(clean(content))) {
      continue;
    }
    for (const acceptance of waiting) {
      acceptance.covers = index + 1;
    }
    waiting = [];
  }
  return acceptances;
}
function readAcceptFile(path, name) {
  return readTextFile(path, name, MAX_DOCUMENT_BYTES).split("\n").flatMap((content, index) => {
    if (/^(#|$)/.test(clean(content))) {
      return [];
    }
    const [, rule = "", covers = "", reason = ""] = /^(\S+)\s+(\S.*?):\s+(\S.*)$/.exec(clean(content)) ?? [];
    if (Object.hasOwn(RULES, rule)) {
      return [{ file: name, line: index + 1, rule, reason, covers: covers.trim().replace(/^"(.*)"$/, "$1") }];
    }
    throw badFile(
      name,
      `has no rule, place and reason at line ${index + 1}. Write: no-workload iam/main.tf: Why it is fine.`
    );
  });
}
function applyAcceptances(all, acceptances) {
  const byKey = new Map(
    acceptances.filter(isSound).flatMap((one) => keysOf(one).map((key) => [`${one.rule} ${key}`, one]))
  );
  const findings = [];
  const accepted = [];
  const unused = new Set(acceptances);
  for (const item of all) {
    const matches2 = byKey.size === 0 ? [] : placesOf(item).flatMap((place) => byKey.get(`${item.rule} ${place}`) ?? []);
    for (const match of matches2) {
      unused.delete(match);
    }
    if (matches2[0]) {
      const { reason, covers } = matches2[0];
      accepted.push({ ...item, reason, acceptedBy: typeof covers === "number" ? "comment" : "file" });
    } else {
      findings.push(item);
    }
  }
  return { findings: [...findings, ...[...unused].map(unusedFinding)], accepted };
}
function isSound({ rule, reason }) {
  return reason !== "" && Object.hasOwn(RULES, rule);
}
function unusedFinding(one) {
  const message = `The acceptance of ${quote(one.rule)} matches no finding.`;
  const fix = "Remove the acceptance, or correct its rule or its place.";
  return finding(one, isSound(one) ? ["unused-acceptance", message, fix] : problemOf("bad-acceptance"));
}
function keysOf({ file, covers }) {
  return typeof covers === "number" ? [`${(0, import_node_path.resolve)(file)}:${covers}`] : [(0, import_node_path.resolve)(covers), `named ${covers}`];
}
function placesOf({ file, line, startLine = line, statement = "", policy }) {
  const path = (0, import_node_path.resolve)(file);
  const span = line === startLine && !statement.includes("\n") ? [] : statement.split("\n").map((_, n) => (startLine ?? 0) + n);
  const folders = path.split(import_node_path.sep).map((_, n, parts) => parts.slice(0, n + 1).join(import_node_path.sep));
  const names = [policy, /^compartment "(.*)"/.exec(file)?.[1]].flatMap((name) => name ? `named ${name}` : []);
  return [...[line, ...span].map((at2) => `${path}:${at2}`), ...folders, ...names];
}

// src/iam/policy.ts
var VERBS = ["inspect", "read", "use", "manage"];
var NAME = /^(?!where$)[^{}(),=!]|^\$\{/i;
function parseStatement(statement) {
  const reader = new StatementReader(statement);
  try {
    const effect = reader.take(/^(allow|deny|endorse|admit|define)$/i, '"Allow"').toLowerCase();
    if (effect === "define") {
      return readDefinition(reader);
    }
    const isEndorse = effect === "endorse" || effect === "deny" && !reader.skip("admit") && reader.skip("endorse");
    const subject = reader.takeUntil("to", "{", "of");
    if (reader.next === "of") {
      reader.takeUntil("to", "{");
    }
    reader.skip("to");
    if (![...VERBS, "associate"].includes(reader.next) && !hasPlaceholder(reader.next) && reader.next !== "{") {
      throw new Unreadable(`expected a verb, found ${reader.token.slice(0, 60) || "the end"}`);
    }
    const access2 = reader.takeUntil("in");
    const location = readLocation(reader, { mayBeElsewhere: isEndorse });
    if (reader.next === "with") {
      location.push(...reader.takeUntil("in"), "in", ...readLocation(reader, { mayBeElsewhere: true }));
    }
    const where = reader.skip("where") || reader.next ? readWhere(reader) : void 0;
    return { effect, subject, access: access2, location, where };
  } catch (error2) {
    if (error2 instanceof Unreadable) {
      return { problem: error2.message, line: reader.line };
    }
    throw error2;
  }
}
function describeAccess({ effect, access: access2, location }) {
  const place = location.join(" ");
  return `${access2.join(" ")} in ${effect === "endorse" ? place.replace(/(?<!-)\btenancy/, "the other tenancy") : place}`.replaceAll(
    " ,",
    ","
  );
}
function readDefinition(reader) {
  const subject = reader.takeUntil("as");
  reader.take();
  const location = [reader.take(NAME, "an OCID").toLowerCase()];
  reader.take(/^$/, "the end of the statement");
  return { effect: "define", subject, access: [], location, where: void 0 };
}
function readLocation(reader, { mayBeElsewhere }) {
  reader.take(/^in$/i, '"in"');
  const start = reader.taken.length;
  const kind = reader.take(/^(tenancy|any-tenancy|compartment)$|^\$\{/i, '"tenancy" or "compartment"').toLowerCase();
  if (kind === "compartment") {
    reader.skip("id");
    reader.take(NAME, "a compartment");
    if (reader.skip("of") && reader.take(/^tenancy$/i, '"tenancy"')) {
      reader.take(NAME, "a tenancy");
    }
  } else if (kind === "tenancy" && mayBeElsewhere && !["", "where", "with"].includes(reader.next)) {
    reader.take(NAME, "a tenancy");
  }
  return reader.taken.slice(start).map((word) => word.toLowerCase());
}

// src/check/group-by.ts
function groupBy(items, keyOf2) {
  const groups = /* @__PURE__ */ new Map();
  for (const item of items) {
    addTo(groups, keyOf2(item), item);
  }
  return groups;
}
function addTo(groups, key, item) {
  const group = groups.get(key) ?? [];
  group.push(item);
  groups.set(key, group);
}

// src/check/access.ts
var EVERY_JOB = "Every job that a trust admits";
function listAccess(checked) {
  const names = repositoryNames(checked);
  return checked.flatMap(({ grant, holders, place: { file, line, policy } }) => {
    if (grant === void 0) {
      return [];
    }
    const what = describeAccess(grant);
    const limits = limitsIn(grant.where).map(formatCondition);
    const elsewhere = grant.effect === "admit" ? ", of another tenancy" : "";
    const byName = new Map(holders.map((holder) => [`${describeHolder(holder)}${elsewhere}`, holder]));
    return [...byName].map(([who, holder]) => ({
      who,
      repository: names.get(idOf(holder) ?? ""),
      limits,
      what,
      file,
      line,
      policy
    }));
  });
}
function describeHolder(holder) {
  if (holder === void 0) {
    return EVERY_JOB;
  }
  return `${{ repository: "Repository", owner: "Every repository of", callee: "Every caller of" }[holder.scope]} ${holder.who}`;
}
function idOf(holder) {
  return holder?.scope === "repository" && /^\d+$/.test(holder.who) ? holder.who : void 0;
}
function repositoryNames(checked) {
  const withIds = checked.flatMap((one) => {
    const id = one.holders.length === 1 ? idOf(one.holders[0]) : void 0;
    return id === void 0 ? [] : { ...one, id };
  });
  const tested = withIds.flatMap(
    ({ id, grant }) => requiredParts(grant?.where).flatMap(namesIn).map((name) => ({ id, name }))
  );
  const described = [...groupBy(withIds, (one) => one.describedRepository ?? "")].flatMap(
    ([name, all]) => name && all[0] && all.every(({ id }) => id === all[0]?.id) ? { id: all[0].id, name } : []
  );
  const names = /* @__PURE__ */ new Map();
  for (const { id, name } of [...tested, ...described]) {
    names.set(id, names.has(id) && names.get(id)?.toLowerCase() !== name.toLowerCase() ? void 0 : name);
  }
  return names;
}
function namesIn(part) {
  const isEquality2 = part.kind === "comparison" && part.operator === "=";
  const namesRepository = isEquality2 && /^(repository|workflow_ref)$/.test(claimOf(part.variable) ?? "");
  return namesRepository && /^[\w-]+\/[\w.-]+(?=$|\/)/.exec(part.value) || [];
}

// src/iam/dynamic-groups.ts
var FEDERATED_TYPE_OR_ID = /^(ocid1\.)?\w*(federated|domainapp)/i;
var TRUST_RESOURCE = /identity_propagation_trust/i;
function holdsJobs(rule) {
  const condition = readWhere(new StatementReader({ text: rule, line: 1 }));
  const named = comparisonsIn(condition).filter(
    ({ variable, operator, value }) => operator === "=" && /^resource\.(type|id)$/.test(variable) && (FEDERATED_TYPE_OR_ID.test(value) || TRUST_RESOURCE.test(value))
  );
  if (condition.kind === "unreadable") {
    return rule.toLowerCase().includes(PRINCIPAL_TYPE);
  }
  const lookup2 = (variable) => {
    if (variable === "resource.type") {
      return PRINCIPAL_TYPE;
    }
    return variable.startsWith("instance.") ? void 0 : UNKNOWN;
  };
  return named.length > 0 && evaluate(condition, lookup2).result !== "fails";
}
function groupsIn(text) {
  const list2 = /dynamic-group\s(.{1,2000}?)\s(to\s|\{)/is.exec(text)?.[1] ?? "";
  return list2.split(",").map(
    (name) => name.trim().replace(/^id\s+|^.*\/|'/gi, "").toLowerCase()
  );
}

// src/iam/trust.ts
var MAX_PROPAGATIONS = 3;
var MAX_VALIDATIONS = 5;
function plainKey(key) {
  return key.replace(/[-_]/g, "").toLowerCase();
}
function readTrust(json) {
  const fields = new Map(Object.entries(json).map(([key, value]) => [plainKey(key), value]));
  const field = (key) => fields.get(plainKey(key));
  const text = (key) => asString(field(key)) ?? "";
  const texts = (key) => asArray(field(key)).map(asText);
  const flag = (key) => String(field(key)).toLowerCase() === "true";
  return {
    id: text("id"),
    version: isObject(json.meta) && asString(json.meta.version) || "",
    name: text("name"),
    description: text("description"),
    type: text("type"),
    subjectType: text("subjectType"),
    active: flag("active"),
    allowImpersonation: flag("allowImpersonation"),
    issuer: text("issuer"),
    publicKeyEndpoint: text("publicKeyEndpoint"),
    publicCertificate: text("publicCertificate"),
    oauthClients: texts("oauthClients"),
    impersonatingResource: text("impersonatingResource"),
    claimPropagations: texts("claimPropagations"),
    claimValidations: asArray(field("claimValidations")).filter(isObject).map(({ name, value }) => ({ name: asText(name ?? ""), value: asText(value ?? "") })),
    clientClaimName: text("clientClaimName"),
    clientClaimValues: texts("clientClaimValues"),
    impersonationServiceUsers: asArray(field("impersonationServiceUsers")).map(
      (item) => asText((isObject(item) ? item.rule : item) ?? "")
    ),
    domainOcid: text("domainOcid"),
    tenancyOcid: text("tenancyOcid")
  };
}
function issuesUpsts({ subjectType, impersonatingResource }) {
  return subjectType === "" ? impersonatingResource === "" : subjectType.toLowerCase() === "user";
}
function claimMismatches(trust, claims) {
  const rules = [
    { name: "iss", allowed: [trust.issuer] },
    ...trust.claimValidations.map(({ name, value }) => ({ name, allowed: [value] }))
  ];
  if (trust.clientClaimName !== "") {
    rules.push({ name: trust.clientClaimName, allowed: trust.clientClaimValues });
  }
  return rules.filter(
    ({ name, allowed }) => ![claims[name] ?? []].flat().some((value) => allowed.includes(asText(value)))
  );
}
function propagate(names, claims) {
  return Object.fromEntries(
    names.filter((name) => name.startsWith("ext_") && Object.hasOwn(claims, name.slice(4))).map((name) => [name, asText(claims[name.slice(4)])])
  );
}

// src/base/nearest.ts
function nearest(typed, known) {
  const allowed = typed.length > 5 ? 2 : 1;
  const [closest] = known.map((word) => ({ word, slips: editDistance(typed, word) })).filter(({ slips }) => slips <= allowed).sort((a, b) => a.slips - b.slips);
  return closest?.word ?? known.find((word) => typed.length > 2 && word.startsWith(typed));
}
function editDistance(typed, word, spent = 0) {
  let same2 = 0;
  while (same2 < typed.length && typed[same2] === word[same2]) {
    same2++;
  }
  if (typed === word || spent === 3) {
    return spent;
  }
  const afterSkipping = (ofTyped, ofWord) => editDistance(typed.slice(same2 + ofTyped), word.slice(same2 + ofWord), spent + 1);
  const changed = afterSkipping(1, 1);
  const added = afterSkipping(1, 0);
  const dropped = afterSkipping(0, 1);
  const isSwap = typed[same2] === word[same2 + 1] && typed[same2 + 1] === word[same2];
  return Math.min(changed, added, dropped, isSwap ? afterSkipping(2, 2) : Infinity);
}

// src/check/rules/claims.ts
function similarClaim(claim) {
  const lower = claim.toLowerCase();
  const meant = [lower, `repository_${lower}`, lower.replace(/^repo(?=_|$)/, "repository"), lower.replaceAll("-", "_")];
  const aliases = {
    branch: "ref",
    env: "environment",
    org: "repository_owner",
    event: "event_name"
  };
  if (Object.hasOwn(aliases, lower)) {
    return aliases[lower];
  }
  return meant.find(isGitHubClaim) ?? (isGitLabClaim(lower) || lower.length < 5 ? void 0 : nearest(lower, GITHUB_CLAIMS));
}
function unknownClaim(claim) {
  if (isGitHubClaim(claim) || hasPlaceholder(claim)) {
    return void 0;
  }
  const guess = similarClaim(claim);
  const fix = guess ? `Use the claim ${guess}.` : "Use a claim of GitHub's OIDC token, such as repository_id.";
  return ["unknown-claim", `GitHub issues no claim ${quote(claim)}.`, fix];
}
var VALUE_FORMS = [
  [/^repository$/, /^[^/:\s]+\/[^/\s]+$/, "Write it with its owner, as in 'acme/app'."],
  [/^(repository|repository_owner|actor|enterprise|run)_id$/, /^\d+$/, "Write the numeric id."],
  [/^actor$/, /^[^/:]+$/, "actor is a user's login. To test the issuer, use the claim iss."],
  [/^repository_owner$/, /^[^/:\s]+$/, "Write the owner's name alone."],
  [/^ref$/, /^refs\//i, "Write the full ref, as in 'refs/heads/main'."]
];
function impossibleValue(claim, value) {
  if (hasPlaceholder(value)) {
    return void 0;
  }
  const broken = VALUE_FORMS.find(([claims, form]) => claims.test(claim) && !form.test(value));
  return broken && ["impossible-value", `GitHub's claim ${claim} is never ${quote(value)}.`, broken[2]];
}

// src/check/rules/trust-pins.ts
var JOINED_TESTS = /\s(and|or)\s+\S+\s+(eq|co)\s/i;
function parseRule(rule) {
  if (JOINED_TESTS.test(rule)) {
    return void 0;
  }
  const [, claim, operator, value] = /^\s*"?([^\s"]+)"?\s+(eq|co)\s+(\S.*)$/i.exec(rule.trimEnd()) ?? [];
  const text = value?.replace(/^(["'])(.*)\1$/, "$2");
  return claim && text ? { claim, pattern: operator?.toLowerCase() === "co" ? `*${text}*` : text } : void 0;
}
function trustPins(trust, { isGitHub }) {
  const exact = (claim, value) => hasPlaceholder(claim) ? void 0 : pinOf({ claim: claim.replace(/^ext_/, ""), value, isPattern: value.includes("*") }, { isGitHub });
  const rules = issuesUpsts(trust) ? trust.impersonationServiceUsers.map(parseRule) : [];
  const lists = [
    ...trust.claimValidations.map(({ name, value }) => [exact(name, value)]),
    trust.clientClaimName ? trust.clientClaimValues.map((value) => exact(trust.clientClaimName, value)) : [],
    rules.map(
      (rule) => rule && !hasPlaceholder(rule.claim) ? pinOf({ claim: rule.claim, value: rule.pattern, isPattern: true }, { isGitHub }) : void 0
    )
  ];
  return lists.filter((pins) => pins.length > 0 && !pins.includes(void 0));
}
function hidesList({ raw }, field) {
  const items = [raw?.(field) ?? []].flat();
  return items.some(
    (item) => hasPlaceholder(asText(typeof item === "object" ? Object(item).name ?? Object(item).rule ?? "" : item))
  );
}
function checkPins(placed, { isGitHub }) {
  const { trust } = placed;
  const hasAudience = trust.clientClaimName === "aud" || trust.claimValidations.some(({ name }) => name === "aud");
  const problems = hasAudience || hidesValidations(placed) ? [] : [problemOf("no-audience")];
  const wasCutShort = lacksRules(placed) && trust.allowImpersonation;
  if (wasCutShort) {
    problems.push(problemOf("rules-not-exported"));
  }
  const pinning = trustPins(trust, { isGitHub });
  if (pinning.length === 0) {
    return wasCutShort ? problems : [...problems, unpinnedProblem(placed, { isGitHub })];
  }
  if (!pinning.some((pins) => pins.every(({ byId }) => byId))) {
    problems.push(problemOf("name-not-id"));
    if (!pinning.some((pins) => pins.every(pinsCaller))) {
      problems.push(problemOf("any-caller"));
    }
  }
  return problems;
}
function hidesValidations(placed) {
  return hidesList(placed, "claimValidations") || hasPlaceholder(placed.trust.clientClaimName);
}
function lacksRules(placed) {
  const hasNone = placed.trust.impersonationServiceUsers.length === 0;
  return issuesUpsts(placed.trust) && hasNone && !hidesList(placed, "impersonationServiceUsers");
}
function unpinnedProblem(placed, { isGitHub }) {
  const { issuer, clientClaimName, impersonationServiceUsers: rules } = placed.trust;
  const isSharedIssuer = isGitHub || /^https:\/\/gitlab\.com\/?$/.test(issuer);
  const hidesRules = hidesList(placed, "impersonationServiceUsers") || rules.some((rule) => JOINED_TESTS.test(rule));
  const hidesValues = clientClaimName !== "aud" && hidesList(placed, "clientClaimValues");
  if (!isSharedIssuer || lacksRules(placed) || hidesValidations(placed) || hidesRules || hidesValues) {
    return UNSEEN;
  }
  const fix = `Add ${isGitHub ? "repository_owner_id" : "namespace_id"} to the trust's claimValidations.`;
  return ["no-owner-pin", RULES["no-owner-pin"][1], fix];
}
var UNSEEN = [
  "not-checked",
  "Check could not tell whose tokens this trust accepts, since it found no validation of an owner or a repository.",
  "Review who can get a token from this issuer."
];

// src/check/rules/context.ts
function policyContext(trusts, groups, givenIssuer) {
  const rpstTrusts = trusts.filter(({ trust }) => !issuesUpsts(trust));
  const issuersIn = /* @__PURE__ */ new Map();
  for (const { trust, domain } of rpstTrusts.filter((one) => one.trust.active)) {
    issuersIn.set(domain, (issuersIn.get(domain) ?? /* @__PURE__ */ new Set()).add(trust.issuer));
  }
  const origins = rpstTrusts.map((placed) => {
    const { issuer, domainOcid, claimPropagations } = placed.trust;
    const isHidden = hidesList(placed, "claimPropagations");
    const isGitHub = isGitHubIssuer(issuer);
    return {
      issuer,
      isGitHub,
      domainOcid: domainOcid.toLowerCase(),
      propagated: isHidden ? void 0 : new Set(claimPropagations.map((name) => name.toLowerCase())),
      repositories: trustPins(placed.trust, { isGitHub }).find(
        (pins) => pins.every(({ scope }) => scope === "repository")
      ),
      domainHasOtherIssuers: (issuersIn.get(placed.domain)?.size ?? 0) > 1
    };
  });
  const federated = groups.filter(({ rule }) => holdsJobs(rule));
  return {
    origins,
    givenIssuer,
    resTypes: new Set(rpstTrusts.map(({ trust }) => trust.impersonatingResource.toLowerCase())),
    federatedGroups: namesOf(federated),
    otherGroups: namesOf(groups.filter((group) => !federated.includes(group))),
    hasUnnamedGroup: federated.some(({ name }) => name === void 0 || hasPlaceholder(name))
  };
}
function namesOf(groups) {
  return new Set(groups.flatMap(({ name, ids }) => [name ?? [], ids].flat().map((text) => text.toLowerCase())));
}
function admitted(where, origins, by) {
  return origins.filter(({ domainOcid, issuer, propagated }) => {
    const known = (value) => value === "" || hasPlaceholder(value) ? UNKNOWN : value;
    const lookup2 = (variable) => {
      const name = /^request\.principal\.(ext_.*)/.exec(variable)?.[1];
      if (by === "claims" && name && propagated?.has(name) === false) {
        return void 0;
      }
      if (variable === DOMAIN) {
        return known(domainOcid);
      }
      return variable === ISSUER ? known(issuer) : UNKNOWN;
    };
    return evaluate(where, lookup2).result !== "fails";
  });
}
function guessOrigin(where, context) {
  const comparisons = comparisonsIn(where);
  const tested = comparisons.find(
    ({ variable, operator, isPattern }) => variable === ISSUER && operator === "=" && !isPattern
  );
  const issuer = context.givenIssuer ?? tested?.value;
  const claims = comparisons.flatMap(({ variable }) => claimOf(variable) ?? []);
  const isSurelyGitHub = claims.some(
    (claim) => isGitHubClaim(claim) && /^(repository|job_workflow|workflow)/.test(claim)
  );
  const foreignClaim = issuer || isSurelyGitHub ? void 0 : claims.find((claim) => similarClaim(claim) === void 0);
  return {
    issuer: issuer ?? GITHUB_ISSUER,
    isGitHub: foreignClaim === void 0 && isGitHubIssuer(issuer ?? GITHUB_ISSUER),
    domainOcid: "",
    propagated: void 0,
    repositories: void 0,
    domainHasOtherIssuers: false,
    foreignClaim
  };
}

// src/check/rules/simulate.ts
function simulate(job, trusts, checked) {
  const findings = [];
  const { stage, claims } = job;
  const ofIssuer = trusts.filter(({ trust: trust2 }) => trust2.issuer === claims.iss);
  const chosen = stage === "session" ? void 0 : ofIssuer.find((one) => trustRefusals(one, claims).length === 0) ?? ofIssuer[0] ?? trusts[0];
  const reasons = chosen ? trustRefusals(chosen, claims) : [];
  if (chosen && reasons.length > 0) {
    const message = `The trust would refuse these claims: ${reasons.join("; ")}.`;
    const fix = "Change the trust so that it admits this job, or run the job where the trust expects it.";
    findings.push(finding(chosen.placeOf("claimValidations"), ["claims-refused", message, fix]));
  }
  const lookup2 = variablesOf(job.stage === "session" ? job : sessionFor(claims, chosen));
  const statements = checked.flatMap(
    ({ grant, place: { file, line, policy } }) => grant && grant.effect !== "admit" ? [{ file, line, policy, ...simulateStatement(grant, lookup2) }] : []
  );
  const isKnown = checked.every(({ kind, grant }) => grant || kind === "other") && !(chosen && issuesUpsts(chosen.trust));
  if (checked[0] && isKnown && statements.every(({ result, effect }) => result === "fails" || effect === "deny")) {
    findings.push(finding({ file: checked[0].place.file, line: void 0 }, problemOf("claims-denied")));
  }
  const trust = chosen && { name: chosen.trust.name, accepts: reasons.length === 0, reasons };
  return { simulation: { stage, trust, statements }, findings };
}
function trustRefusals(placed, claims) {
  const { trust } = placed;
  const mismatches = claimMismatches(trust, claims).filter(
    ({ name, allowed }) => allowed.length > 0 ? !hasPlaceholder([name, ...allowed].join()) : !hidesList(placed, "clientClaimValues")
  ).map(
    ({ name, allowed }) => `${name} ${name in claims ? `is ${quote(claims[name])}` : "is missing"}, and must be ${allowed.map((value) => quote(value)).join(" or ")}`
  );
  const rules = issuesUpsts(trust) ? trust.impersonationServiceUsers : [];
  const isInactive = !trust.active && !hidesList(placed, "active");
  const missesEveryRule = rules.length > 0 && !rules.some((rule) => mayMatch(rule, claims));
  return [
    isInactive && "the trust is not active",
    ...mismatches,
    missesEveryRule && "no impersonation rule matches"
  ].filter((refusal) => refusal !== false);
}
function mayMatch(text, claims) {
  const rule = parseRule(text);
  if (rule === void 0 || hasPlaceholder(text)) {
    return true;
  }
  return [claims[rule.claim] ?? []].flat().some((value) => matches({ value: rule.pattern, isPattern: true }, asText(value)));
}
function sessionFor(claims, placed) {
  const known = placed && !hidesList(placed, "claimPropagations") ? placed.trust : void 0;
  const names = known?.claimPropagations ?? Object.keys(claims).map((name) => `ext_${name}`);
  const domain = placed?.trust.domainOcid ?? "";
  return {
    stage: "session",
    claims: propagate(names, claims),
    subject: claims.sub === void 0 ? void 0 : asText(claims.sub),
    domainOcid: domain === "" || hasPlaceholder(domain) ? void 0 : domain
  };
}
function variablesOf({ claims, subject, domainOcid }) {
  const principal = new Map([
    ["type", PRINCIPAL_TYPE],
    ["id", UNKNOWN],
    ["domain.id", domainOcid ?? UNKNOWN],
    ["name", subject ?? UNKNOWN],
    ...Object.entries(claims).map(([name, value]) => [name.toLowerCase(), value])
  ]);
  return (variable) => variable.startsWith("request.principal.") ? principal.get(variable.slice("request.principal.".length)) : UNKNOWN;
}
function simulateStatement(grant, lookup2) {
  const { result, reasons } = evaluate(grant.where, lookup2);
  const explain = (leaf) => {
    const actual = leaf.kind === "comparison" ? lookup2(leaf.variable) : UNKNOWN;
    if (actual === UNKNOWN) {
      return formatLeaf(leaf);
    }
    return `${formatLeaf(leaf)} (${actual === void 0 ? "the job has no such variable" : `it is ${quote(actual)}`})`;
  };
  return { effect: grant.effect, access: describeAccess(grant), result, reasons: reasons.map(explain) };
}

// src/check/sources/mentions.ts
var ANYONE = String.raw`(?<![\w-])any-(?:user|group)(?![\w-])`;
var TRUST = String.raw`(?!(?<=oci_identity_domains_)\w+\.)identity[-_]?propagation[-_]?trust`;
var MENTION = new RegExp(`${ANYONE}|${PRINCIPAL_TYPE}|${TRUST}`, "i");
var NAMES_ANYONE = new RegExp(ANYONE, "i");
var TRUST_FIELD_NAME = "allow_impersonation|impersonating_resource|claim_validations".replaceAll("_", "[-_]?");
var TRUST_FIELD = new RegExp(String.raw`(${TRUST_FIELD_NAME})\\?["']?\s*[:={]`, "i");
function hasMention(code) {
  return MENTION.test(code) || TRUST_FIELD.test(code);
}
function namedIn(line) {
  const typeName = line.toLowerCase().includes(PRINCIPAL_TYPE) ? PRINCIPAL_TYPE : "a propagation trust";
  return NAMES_ANYONE.exec(line)?.[0].toLowerCase() ?? typeName;
}

// src/check/sources/placeholders.ts
var BEFORE_LIST = /\b(?:to|all|any|To|All|Any|TO|ALL|ANY) ?|, /.source;
var PYTHON_FIELD = /\{(?:\d*|[a-z_][\w.]*)\}/.source;
var FORMS = [
  /\$?\{\{[^{}\n]*\}\}/,
  /\$\{(?:[^{}\n]|\{[^{}\n]*\})*\}/,
  /\$\([^()\n]*\)|\$[A-Za-z_]\w*/,
  /<[\w $.:/'-]{1,80}>|&lt;[\w .-]{1,80}&gt;/,
  /%(?:\(\w+\)|\[\d+\])?[sdv]\b/,
  new RegExp(`(?<!${BEFORE_LIST})${PYTHON_FIELD}`),
  /\.\.\.(?!\w)|\u2026/
];
var ANY_FORM = new RegExp(FORMS.map(({ source }) => source).join("|"), "g");
function placeholder(name) {
  const plain = name.replace(/[^\w.[\]-]+/g, "_").replace(/^_|_$/g, "");
  return `\${${plain.slice(0, 200) || "..."}}`;
}
function withPlainPlaceholders(text) {
  return text.replace(ANY_FORM, (found) => placeholder(found.replace(/^&lt;|&gt;$/g, "")));
}

// src/check/sources/text.ts
var KEYWORD = /^(allow|deny|define|endorse|admit)(\s|$)/i;
var COMMENT2 = /^(#|\/\/)/;
var EFFECT = "(?:allow|deny|endorse|admit)";
var VERB = "(?:inspect|read|use|manage)";
var PLACE = "(?:tenancy|compartment)";
var NAMED = `(?:group|dynamic-group|service|resource|${PLACE})`;
var SUBJECT = String.raw`(?:any-(?:user|group)\b|${NAMED}\s|[$<%{])`;
var OPENING = String.raw`\b(?:deny\s+(?:admit|endorse)|${EFFECT}|define)\s+${SUBJECT}`;
var NEXT_STATEMENT = new RegExp(String.raw`'[^'\n]*'|(?:#|//).*|${OPENING}`, "gi");
var ACCESS = String.raw`\s(?:to\s+)?(?:(?:${VERB}|associate)\s|\$?\{)`;
var STATEMENT = new RegExp(
  [
    String.raw`^\S+\s+(?:\w+\s+)?any-(?:user|group)\b`,
    String.raw`^define\s.{1,300}\sas\s+(?:ocid1|\$\{)`,
    String.raw`^(?=.{1,2000}?${ACCESS}).{1,4000}?\sin\s+(?:${PLACE}|any-tenancy|\$\{)`
  ].join("|"),
  "is"
);
function opensStatement(text) {
  return KEYWORD.test(withoutInvisibles(text.slice(0, 200)).trimStart());
}
var ANY_OPENING = new RegExp(`${OPENING}|${ANYONE}\\s+to\\s`, "i");
function holdsStatement(text) {
  return ANY_OPENING.test(withoutInvisibles(text));
}
function isStatement(text) {
  return opensStatement(text) && STATEMENT.test(text);
}
function splitStatements(text) {
  const statements = [];
  for (const [index, raw] of text.split("\n").entries()) {
    const line = withoutInvisibles(raw).trim();
    for (const content of COMMENT2.test(line) ? [""] : cutBeforeOpenings(line)) {
      const current = statements.at(-1);
      if (current && !KEYWORD.test(content)) {
        current.lines.push(content);
      } else if (content !== "") {
        statements.push({ lines: [content], line: index + 1 });
      }
    }
  }
  return statements.map(({ lines, line }) => ({
    text: withPlainPlaceholders(lines.join("\n").trimEnd()).replace(/\s?[.,;]$/, ""),
    line
  }));
}
function cutBeforeOpenings(line) {
  const starts = [...line.matchAll(NEXT_STATEMENT)].filter(([found]) => /^\w/.test(found)).map(({ index }) => index);
  return [.../* @__PURE__ */ new Set([0, ...starts])].map((start, n, all) => line.slice(start, all[n + 1]));
}
function isPlainPolicy(text) {
  const lines = text.split("\n").map((line) => withoutInvisibles(line).trim());
  const content = lines.filter((line) => line !== "" && !COMMENT2.test(line));
  return KEYWORD.test(content[0] ?? "") && !content.some((line) => /^(["`~*-]|\d+\.|'\w+ )/.test(line));
}
function withoutInvisibles(line) {
  return line.replace(new RegExp("('[^']*')|\\p{Cf}", "gu"), "$1");
}

// src/check/rules/grant.ts
function checkGrantScope(grant, line, origin) {
  const { where } = grant;
  const { repositories, domainOcid, isGitHub } = origin;
  const pin = (leaf) => pinIn(leaf, origin);
  const namesRepository = always(where, (leaf) => pin(leaf)?.scope === "repository");
  const at2 = (rule) => rule ? [[line, problemOf(rule)]] : [];
  const branches = comparisonsIn(where).filter(namesBranch);
  const risks = [
    ...branches.map((branch) => [branch.line, problemOf("case-blind-branch")]),
    ...at2(isGitHub && exposureOf(grant))
  ];
  const issuerRisk = at2(origin.domainHasOtherIssuers && !mayFix(where, ISSUER) && "no-issuer-pin");
  const admitted2 = domainOcid && !namesRepository ? repositories : void 0;
  if (admitted2 && fixes(where, DOMAIN, (value) => value === domainOcid)) {
    return { holders: admitted2, problems: [...risks, ...issuerRisk] };
  }
  if (!always(where, pin)) {
    const mayNameDomain = admitted2 && fixes(where, DOMAIN, (value) => hasPlaceholder(value + domainOcid));
    return mayNameDomain || always(where, (leaf) => pin(leaf) || mayNarrow(leaf)) ? { holders: [], problems: [[line, HIDDEN]] } : { holders: [void 0], problems: [[line, openProblem(grant, pin)]] };
  }
  const namesCaller = always(where, (leaf) => pinsCaller(pin(leaf)));
  const problems = [
    ...risks,
    ...at2(!always(where, (leaf) => pin(leaf)?.byId) && "name-not-id"),
    ...at2(namesCaller ? !namesRepository && "whole-owner" : "any-caller"),
    ...at2(!mayFix(where, DOMAIN) && grant.subject[0] !== "dynamic-group" && "no-domain-pin"),
    ...issuerRisk
  ];
  return { holders: holdersOf(where, origin), problems };
}
function always(where, isOfKind) {
  return requires(where, (leaf) => Boolean(isOfKind(leaf)) || shutsJobsOut(leaf));
}
function fixes(where, variable, fits) {
  const isExact = (test2) => test2.operator === "=" && !test2.value.includes("*");
  return always(
    where,
    (leaf) => leaf.kind === "comparison" && leaf.variable === variable && isExact(leaf) && fits(leaf.value.toLowerCase())
  );
}
function mayFix(where, variable) {
  return fixes(where, variable, () => true) || always(where, ({ kind }) => kind === "hidden");
}
function openProblem({ effect, subject, access: access2, where }, pin) {
  const permissions = access2.filter((word) => !"{,}".includes(word));
  if (effect === "admit") {
    return problemOf("cross-tenancy");
  }
  if (access2[0] === "inspect" || access2[0] === "{" && permissions.every((name) => name.endsWith("_inspect"))) {
    return problemOf("open-inspect");
  }
  if (leavesIn(where).some(pin)) {
    return problemOf("any-opens-grant");
  }
  return subject[0] === "dynamic-group" ? WHOLE_TRUST : problemOf("no-workload");
}
function namesBranch({ variable, operator, value }) {
  const claim = claimOf(variable) ?? "";
  const branch = /^(base|head)_ref$/.test(claim) ? value : /refs\/(?:heads|tags)\/(.*)/i.exec(value)?.[1];
  return operator === "=" && /(^sub|ref)$/.test(claim) && /[a-z]/i.test(branch?.replace(PLACEHOLDER, "a") ?? "");
}
var HIDDEN = [
  "not-checked",
  "This statement may be open to every CI job, because a part of it is filled in elsewhere.",
  'Check the final statement, with --tenancy-policies or "terraform show -json"; or review it by hand.'
];
var WHOLE_TRUST = [
  "no-workload",
  "This statement is for a dynamic group that holds every job of a trust, and it names no repository.",
  "Require request.principal.ext_repository_id = '<id>' in the statement."
];

// src/check/rules/mistakes.ts
function findMistakes(where, origins, resTypes) {
  const isOtherType = (leaf) => leaf.kind === "comparison" && leaf.variable === TYPE && shutsJobsOut(leaf);
  const neverMatches = requires(where, isOtherType);
  return comparisonsIn(where).flatMap((comparison2) => {
    if (isOtherType(comparison2) && (neverMatches || isResTypeAsType(comparison2, resTypes))) {
      return [[comparison2.line, problemOf("wrong-principal-type")]];
    }
    const problems = origins.map((origin) => checkComparison(comparison2, origin));
    return problems[0] && !problems.includes(void 0) ? [[comparison2.line, problems[0]]] : [];
  });
}
function checkComparison({ variable, value, isPattern }, origin) {
  if (new RegExp("\\p{Cf}", "u").test(value)) {
    return ["invisible-character", `The value for ${variable} has an invisible character.`, "Retype it."];
  }
  if (variable.startsWith("request.principal.") && !isPattern && value.includes("*")) {
    const message = `The * in ${quote(value)} is in quotes. If OCI expands it, the grant is wider than it looks, and if not, the condition never holds.`;
    return ["star-in-quotes", message, "Write one exact value, or a /pattern/ that names the owner and repository."];
  }
  if (variable === DOMAIN && !isPattern && !hasPlaceholder(value) && !/^ocid1\.domain\./i.test(value)) {
    return ["impossible-value", `A domain's id is never ${quote(value)}.`, "Write the identity domain's OCID."];
  }
  const claim = claimOf(variable);
  if (claim === void 0 || variable === "request.principal.name") {
    return void 0;
  }
  const proper = variable.endsWith(".var_name") ? "request.principal.name" : `request.principal.ext_${claim}`;
  if (variable !== proper) {
    return ["wrong-variable", `OCI has no variable ${variable}, so this condition never holds.`, `Write ${proper}.`];
  }
  const wrong = origin.isGitHub ? unknownClaim(claim) ?? (isPattern ? void 0 : impossibleValue(claim, value)) : void 0;
  if (wrong || origin.propagated?.has(`ext_${claim}`) !== false) {
    return wrong;
  }
  const fix = `Add ext_${claim} to the trust's claimPropagations (three at most), or test a claim that is there.`;
  return ["not-propagated", `The trust does not propagate ${claim}, so this condition never holds.`, fix];
}

// src/check/rules/statement.ts
var NAMED_SUBJECT = new RegExp(String.raw`^${EFFECT}\s+(group|dynamic-group|service|resource)\s|^define\s`, "i");
var CURLY_QUOTE = /[\u2018-\u201f]/;
function checkStatement(statement, context) {
  const { text, file, policy, keepsLines, describedRepository } = statement;
  const line = statement.line || void 0;
  const place = { file, line, policy, statement: keepsLines ? text : text.replaceAll("\n", " "), startLine: line };
  const { kind, grant, holders = [], problems = [] } = classify(statement, context);
  const findings = problems.map(([at2, problem]) => finding({ ...place, line: keepsLines ? at2 : line }, problem));
  const isUnderstood = kind === "other" || grant !== void 0 || hasPlaceholder(text);
  return { place, kind, isUnderstood, grant, holders, describedRepository, findings };
}
function classify(statement, context) {
  const { text, line } = statement;
  const groups = /dynamic-group/i.test(text) ? groupsIn(text) : [];
  const namesJobsGroup = groups.some((name) => context.federatedGroups.has(name));
  const mentionsAnyone = NAMES_ANYONE.test(text.replace(/'[^'\n]*'|(#|\/\/).*/g, ""));
  if (NAMED_SUBJECT.test(text) && !mentionsAnyone && !namesJobsGroup) {
    return groups.some((name) => mayHoldJobs(name, context)) ? unread(statement, line, "its dynamic group may be the one that holds every federated job") : { kind: "other" };
  }
  const grant = parseStatement(statement);
  if ("problem" in grant) {
    return unread(statement, grant.line, isPlaceholder(text) ? "its text is not known here" : grant.problem);
  }
  if (isForOthersOnly(grant.where, context.resTypes)) {
    return { kind: "other" };
  }
  const subject = grant.subject.join(" ");
  if (!/^any-(user|group)$/.test(subject) && !namesJobsGroup) {
    const known = hasPlaceholder(subject) ? "known here" : "one that we know";
    return unread(statement, line, `the subject ${subject} is not ${known}`);
  }
  return verdictOn(grant, statement, context);
}
function mayHoldJobs(group, { federatedGroups, otherGroups, hasUnnamedGroup }) {
  return !otherGroups.has(group) && (hasUnnamedGroup || federatedGroups.size > 0 && hasPlaceholder(group));
}
function unread(statement, line, why) {
  const curly = statement.text.split("\n").findIndex((part) => CURLY_QUOTE.test(part));
  const message = `This statement was not checked: ${quote(why).slice(1, -1)}.`;
  const problem = curly < 0 ? [line, ["not-checked", message, "Review it by hand."]] : [statement.line + curly, problemOf("curly-quotes")];
  return { kind: "not-checked", problems: [problem] };
}
function verdictOn(grant, statement, context) {
  const { problems, holders } = judge(grant, statement.line, context);
  const unreadable = leavesIn(grant.where).find((leaf) => leaf.kind === "unreadable");
  const isOpen = holders.includes(void 0) && !CURLY_QUOTE.test(statement.text);
  if (unreadable && "problem" in unreadable && !isOpen) {
    return unread(statement, unreadable.line, `${unreadable.problem}`);
  }
  const isHidden = problems.some(([, [rule]]) => rule === "not-checked");
  return { kind: isHidden ? "not-checked" : "federated", grant, holders, problems };
}
function judge(grant, line, context) {
  const served = grant.effect === "admit" ? [] : admitted(grant.where, context.origins, "issuer");
  const guess = guessOrigin(grant.where, context);
  const origins = served.length > 0 ? served : [guess];
  const mistakes = findMistakes(grant.where, origins, context.resTypes);
  if (served.length === 0 && guess.foreignClaim) {
    mistakes.push([line, otherIssuer(guess.foreignClaim)]);
  }
  if (grant.effect === "deny") {
    return { problems: mistakes, holders: [] };
  }
  const passing = admitted(grant.where, origins, "claims");
  const reaches = (passing.length > 0 ? passing : origins).map((origin) => checkGrantScope(grant, line, origin));
  const distinct3 = [...new Map(reaches.flatMap((reach) => reach.problems).map((one) => [`${one}`, one])).values()];
  const errors = distinct3.filter(([, [rule]]) => RULES[rule][0] === "error");
  const isDead = mistakes.some(([, [rule]]) => RULES[rule][0] === "error");
  const holders = reaches.flatMap((reach) => reach.holders).filter((holder) => !isDead || holder === void 0);
  return { problems: [...mistakes, ...errors.length > 0 ? errors : distinct3], holders };
}
function otherIssuer(claim) {
  const whose = isGitLabClaim(claim) ? "GitLab's, so this was judged as for GitLab" : "not GitHub's, so this was judged as for another issuer";
  return [
    "other-issuer",
    `The claim ${quote(claim)} is ${whose}.`,
    "Say which CI system the statement is for, with --trust or --issuer."
  ];
}

// src/check/rules/trust.ts
var ENTERPRISE_SLUG2 = /(?<=^https:\/\/[^/]+)\/[\w-]+$/;
function checkTrusts(trusts) {
  const findings = [];
  const firsts = /* @__PURE__ */ new Map();
  for (const placed of trusts) {
    const { trust, placeOf, domain, apply } = placed;
    const report = (field, problem, index) => {
      if (problem && !isTemplate(placed, field, index)) {
        findings.push(finding(placeOf(field, index), problem));
      }
    };
    const first = firsts.get(`${apply} ${domain} ${trust.issuer}`) ?? placed;
    firsts.set(`${apply} ${domain} ${trust.issuer}`, first);
    if (first !== placed && !hasPlaceholder(domain) && !isCopy(first, placed)) {
      report("issuer", problemOf("duplicate-issuer"));
    }
    if (!meansGitHub(trust) && !/^(JWT|\$\{.*|)$/i.test(trust.type)) {
      report("type", ["not-checked", `A trust of type ${quote(trust.type)} was not checked.`, "Review it by hand."]);
      continue;
    }
    for (const check of [checkSettings, checkIssuer, checkClients, checkPropagations, checkValidations]) {
      check(trust, report, placed.clientProblems);
    }
    const problems = checkPins(placed, { isGitHub: meansGitHub(trust) });
    findings.push(...problems.map((problem) => finding(placeOf("claimValidations"), problem)));
  }
  return findings;
}
function isTemplate({ raw }, field, index = -1) {
  const value = raw?.(field);
  const written = Array.isArray(value) ? value[index] : value;
  return hasPlaceholder(typeof written === "object" ? Object.values(written ?? {}).join() : `${written}`);
}
function meansGitHub({ issuer }) {
  return isGitHubIssuer(issuer) || /github/i.test(issuer.replace(PLACEHOLDER, ""));
}
function isCopy(first, { trust, placeOf, apply }) {
  const isInOtherFile = apply === void 0 && placeOf("name").file !== first.placeOf("name").file;
  return trust.id !== "" && trust.id === first.trust.id || isInOtherFile && trust.name === first.trust.name;
}
function checkSettings(trust, report) {
  const setting = (field, isRight, value) => {
    const message = `With ${field} ${quote(trust[field])}, the trust issues no RPST.`;
    if (!isRight) {
      report(field, ["trust-setting", message, `Set ${field} to ${value}.`]);
    }
  };
  setting("name", trust.name !== "", "any text");
  setting("type", trust.type.toUpperCase() === "JWT", "JWT");
  setting("active", trust.active, "true; it defaults to false");
  if (hasPlaceholder(trust.subjectType)) {
    return;
  }
  if (issuesUpsts(trust)) {
    report("subjectType", problemOf("upst-trust"));
    for (const [index, rule] of trust.impersonationServiceUsers.entries()) {
      if (/["'\u2018-\u201f]/.test(rule)) {
        const message = `The rule ${quote(rule)} has quotes, and by some reports never matches.`;
        report(
          "impersonationServiceUsers",
          ["quoted-rule", message, "If logins are refused, remove the quotes."],
          index
        );
      }
    }
    return;
  }
  setting("subjectType", trust.subjectType.toLowerCase() === "resource", "Resource");
  setting("allowImpersonation", trust.allowImpersonation, "true");
  setting("impersonatingResource", trust.impersonatingResource !== "", "the res-type that jobs will send");
}
function checkIssuer(trust, report) {
  const { issuer, publicKeyEndpoint, publicCertificate } = trust;
  const isGitHub = meansGitHub(trust);
  if (issuer === "" || isGitHub && (!isGitHubIssuer(issuer) || /\/$|^[^/]*\/\/[^/]*[A-Z]/.test(issuer))) {
    const fix2 = `Copy iss from a real token; on github.com it is ${GITHUB_ISSUER}.`;
    report("issuer", ["trust-setting", `No token has exactly the issuer ${quote(issuer)}.`, fix2]);
    return;
  }
  const right = [jwksUrl(issuer), jwksUrl(issuer.replace(ENTERPRISE_SLUG2, ""))];
  const isRight = isGitHub ? right.includes(publicKeyEndpoint) : /^https:\/\/(?!.*\.wellknown)/.test(publicKeyEndpoint) || publicKeyEndpoint === "" && publicCertificate !== "";
  if (isRight) {
    return;
  }
  const fix = `Set publicKeyEndpoint to ${isGitHub ? right[0] : "the jwks_uri of the issuer's OpenID configuration"}.`;
  report("publicKeyEndpoint", ["wrong-jwks", `The issuer's keys are not at ${quote(publicKeyEndpoint)}.`, fix]);
}
function checkClients({ oauthClients }, report, known) {
  const fix = 'List the "Client ID" of an active confidential app: its name in the API, not its id.';
  if (oauthClients.length === 0) {
    report("oauthClients", problemOf("no-client"));
  }
  for (const [index, client] of oauthClients.entries()) {
    const problem = known?.get(client) ?? (client.startsWith("ocid1.") ? "is an OCID" : void 0);
    if (problem) {
      report("oauthClients", ["wrong-client", `The client ${quote(client)} ${problem}.`, fix], index);
    }
  }
}
function checkPropagations(trust, report) {
  const { claimPropagations } = trust;
  if (claimPropagations.filter((name) => !hasPlaceholder(name)).length > MAX_PROPAGATIONS) {
    const message = `This trust propagates ${claimPropagations.length} claims, and three is the most.`;
    report("claimPropagations", ["bad-propagation", message, "Keep only the claims that policies test."]);
  }
  for (const [index, name] of claimPropagations.entries()) {
    const claim = name.replace(/^(var_)?ext_/, "");
    const misspelt = ["bad-propagation", `${quote(name)} does not start with ext_.`, `Write ext_${claim}.`];
    report("claimPropagations", name.startsWith("ext_") ? void 0 : misspelt, index);
    if (meansGitHub(trust)) {
      report("claimPropagations", unknownClaim(claim), index);
    }
  }
}
function checkValidations(trust, report) {
  const { claimValidations, clientClaimName, clientClaimValues } = trust;
  const seen = /* @__PURE__ */ new Set();
  for (const [index, { name, value }] of claimValidations.entries()) {
    const twice = badValidation(
      `${quote(name)} is validated twice with different values, and no token can match both.`,
      "Keep one value; for several, use clientClaimName and clientClaimValues."
    );
    report("claimValidations", seen.has(name) ? twice : validationProblem(trust, name, value), index);
    seen.add(name);
  }
  if (clientClaimName !== "" && clientClaimValues.length === 0) {
    const message = "clientClaimValues is empty, so the trust accepts no token.";
    report("clientClaimValues", badValidation(message, "List the values to admit."));
  }
  for (const [index, value] of clientClaimName === "" ? [] : clientClaimValues.entries()) {
    report("clientClaimValues", validationProblem(trust, clientClaimName, value), index);
  }
  if (claimValidations.length > MAX_VALIDATIONS) {
    report("claimValidations", problemOf("many-validations"));
  }
}
function validationProblem(trust, name, value) {
  if (name.startsWith("ext_")) {
    return badValidation("A validation must name its claim without the prefix ext_.", `Write ${name.slice(4)}.`);
  }
  if (value.includes("*")) {
    return badValidation("A validation compares exactly, so * in it is no wildcard.", "Write one value.");
  }
  return meansGitHub(trust) ? unknownClaim(name) ?? impossibleValue(name, value) : void 0;
}
function badValidation(message, fix) {
  return ["bad-validation", message, fix];
}

// src/check/judge.ts
var REVIEW = "Review by hand what this line grants, or check the result with --tenancy-policies and --domain-url.";
function judge2({ found, guesses }, options) {
  const { issuer, claims, acceptances } = options;
  const trusts = found.trusts.filter(
    ({ trust }) => issuer === void 0 || trust.issuer === issuer || hasPlaceholder(trust.issuer)
  );
  if (found.trusts.length > 0 && trusts.length === 0) {
    const message = `No trust has the issuer ${quote(issuer)}, so no job can log in. "oci-rpst setup" makes one.`;
    throw new Failure("trust-not-found", message);
  }
  const context = policyContext(trusts, found.groups, issuer ?? asString(claims?.claims.iss));
  const verdicts = new Map(found.statements.map((statement) => [statement, checkStatement(statement, context)]));
  const checked = [...verdicts.values()];
  const unread2 = [...found.named].filter(([, statements]) => !(options.allowsEmpty && statements.length === 0)).filter(([, statements]) => !statements.some((statement) => verdicts.get(statement)?.isUnderstood)).map(([file]) => notRead(file, "This file holds no statement or trust that check understands."));
  const simulated = claims && simulate(claims, trusts, checked);
  const judged = [
    ...found.findings,
    ...unread2,
    ...distinct(checkTrusts(trusts)),
    ...checked.flatMap((one) => one.findings),
    ...simulated?.findings ?? []
  ];
  const guessed = [
    ...checkTrusts(guesses.trusts),
    ...guesses.statements.flatMap((one) => checkStatement(one, context).findings)
  ];
  const { findings, accepted } = applyAcceptances(
    [...judged, ...notesBeside(judged, guessed, found)],
    [...found.acceptances, ...acceptances]
  );
  const hasRead = trusts.length + found.unapplied.trusts + found.unapplied.policies > 0 || checked.some((one) => one.isUnderstood);
  if (!hasRead && !options.allowsEmpty && !findings.some(({ rule }) => rule === "not-read")) {
    findings.push({
      ...notRead("(all paths)", "No statement or trust was found and understood."),
      fix: "Check the paths. If they may rightly hold nothing to check, allow that with allow-empty."
    });
  }
  const count = (kind) => checked.filter((one) => one.kind === kind).length;
  return {
    trusts: trusts.length,
    statements: { federated: count("federated"), other: count("other"), notChecked: count("not-checked") },
    findings: SEVERITIES.flatMap((severity) => findings.filter((one) => one.severity === severity)),
    accepted,
    access: listAccess(checked),
    linksNotFollowed: found.links,
    leftOut: [...found.leftOut].map(([reason, files]) => ({ reason, files })),
    claims: simulated?.simulation
  };
}
function distinct(findings) {
  return [...new Map(findings.map((one) => [JSON.stringify(one), one])).values()];
}
function notesBeside(judged, guessed, { mentions }) {
  const lineOf = ({ file, line }) => `${file}:${line}`;
  const isNote = ({ rule }) => rule === "not-checked";
  const isUnsafe = (one) => isNote(one) || one.severity === "error";
  const reported = new Set(judged.filter(isUnsafe).map(lineOf));
  const doubt = "A script or a file of variables in this tree may set a variable that decides who gets this access.";
  const notes = [
    ...[...mentions.values()].map(
      (one) => finding(one, [
        "not-checked",
        `This line names ${one.what}, but it is not part of a statement or trust that was judged.`,
        REVIEW
      ])
    ),
    ...guessed.filter((one) => isUnsafe(one) && !reported.has(lineOf(one))).map((one) => finding(one, ["not-checked", doubt, REVIEW]))
  ];
  const noted = new Set(judged.filter(isNote).map(lineOf));
  return [...new Map(notes.map((note) => [lineOf(note), note])).values()].filter((note) => !noted.has(lineOf(note)));
}
function failsRun({ findings }, { failOn }) {
  return findings.some(({ severity }) => SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(failOn));
}
function countOf({ findings }, severity) {
  return findings.filter((one) => one.severity === severity).length;
}

// src/check/options.ts
function readCheckOptions(inputs2) {
  const acceptFile = readPath(inputs2, "accept-file");
  return {
    issuer: readLine(inputs2, "issuer"),
    claims: void 0,
    acceptances: acceptFile ? readAcceptFile(acceptFile, readLine(inputs2, "accept-file") ?? "") : [],
    excludedGlobs: readList2(inputs2, "exclude"),
    failOn: readChoice(inputs2, "fail-on", SEVERITIES),
    allowsEmpty: readFlag(inputs2, "allow-empty")
  };
}
function readList2(inputs2, name) {
  return readLines(inputs2, name).map((line) => line.replace(/^- +/, "").replace(/^(["'])(.*)\1$/, "$2"));
}

// builtin:node:url
var import_node_url = require("node:url");

// src/check/reports/text.ts
var COLOURS = { error: "1;31", warning: "33", note: "36", heading: "1", faint: "2" };
var SHOWN = { statements: 3, places: 3 };
var UNCHECKED = ["not-checked", "not-read", "rules-not-exported"];
function formatReport(report, { hasColour } = { hasColour: false }) {
  const groups = [...groupBy(report.findings, ({ rule, message }) => `${rule} ${message}`).values()];
  const accept = [`To accept a finding, see ${docsUrl("check.md#accepting-a-finding")}`, "faint"];
  const adviceOnAccepting = groups.length > 0 ? [accept, ""] : [];
  const simulation = report.claims ? simulationLines(report.claims) : [];
  const lines = [
    ...groups.flatMap(findingLines),
    ...adviceOnAccepting,
    ...accessLines(report),
    ...simulation,
    ...leftOutLines(report),
    [summaryOf(report), "heading"]
  ];
  const paint = ([text, style]) => hasColour ? `\x1B[${COLOURS[style]}m${printable(text)}\x1B[0m` : printable(text);
  return lines.map((line) => typeof line === "string" ? printable(line) : paint(line)).join("\n");
}
function summaryOf(report) {
  const { federated, other, notChecked } = report.statements;
  const links = report.linksNotFollowed.length;
  const counts = {
    "not checked": report.findings.filter(({ rule }) => UNCHECKED.includes(rule)).length,
    accepted: report.accepted.length,
    "left out": report.leftOut.reduce((sum, { files }) => sum + files.length, 0),
    [links === 1 ? "link not followed" : "links not followed"]: links
  };
  const more = Object.entries(counts).map(([what, count]) => count > 0 ? `; ${count} ${what}` : "");
  return `${plural(countOf(report, "error"), "error")} and ${plural(countOf(report, "warning"), "warning")} in ${plural(report.trusts, "trust")} and ${plural(federated + other + notChecked, "statement")}${other > 0 ? `, ${other} of them for other principals than CI jobs` : ""}${more.join("")}.`;
}
function leftOutLines({ leftOut }) {
  return leftOut.map(({ reason, files }) => `Left out ${reason}: ${cut(files).join(", ") || "no file"}.`);
}
function at({ file, line }) {
  return line === void 0 ? file : `${file}:${line}`;
}
function subjectOf({ policy, statement }) {
  const text = statement?.replace(/\s+/g, " ");
  const name = policy ? `${text ? "Policy" : "Trust"} ${quote(policy, 100)}` : "";
  return [name, text && text.length > 600 ? `${text.slice(0, 600)}...` : text].filter(Boolean).join(": ");
}
function findingLines(same2) {
  const repeats = [...groupBy(same2, (one) => one.statement?.toLowerCase() ?? at(one)).values()];
  const shown = same2[0]?.severity === "error" ? repeats : repeats.slice(0, SHOWN.statements);
  const lines = shown.flatMap(repeatLines);
  const hidden = repeats.slice(shown.length).flat().length;
  if (hidden > 0) {
    lines.push([`  And ${hidden} more, which --json lists.`, "faint"]);
  }
  return [...lines, `  Fix: ${same2[0]?.fix}`, [`  See ${ruleUrl(same2[0]?.rule ?? "")}`, "faint"], ""];
}
function repeatLines([first, ...others]) {
  if (first === void 0) {
    return [];
  }
  const lines = [[`${at(first)}: ${first.severity} [${first.rule}] ${first.message}`, first.severity]];
  if (subjectOf(first)) {
    lines.push(`  ${subjectOf(first)}`);
  }
  const places = others.map((one) => `${at(one)}${one.policy === first.policy ? "" : ` (${one.policy ?? "no name"})`}`);
  return places.length > 0 ? [...lines, [`  Also at ${cut(places).join(", ")}`, "faint"]] : lines;
}
function accessTable({ access: access2 }) {
  const label = ({ who, repository, limits }) => `${who}${repository ? ` (${repository})` : ""}${limits.length > 0 ? `, if ${limits.join(" and ")}` : ""}`;
  return [...groupBy(access2, label)].sort(([a], [b]) => Number(b.startsWith(EVERY_JOB)) - Number(a.startsWith(EVERY_JOB)) || (a < b ? -1 : 1)).map(([who, grants]) => [who, [...new Set(grants.map(({ what }) => what))]]);
}
function accessLines(report) {
  const rows = accessTable(report).map(([who, grants]) => `  ${who}: ${grants.join("; ")}`);
  return rows.length > 0 ? [["Who gets what:", "heading"], ...rows, ""] : [];
}
function cut(items) {
  const most = SHOWN.places;
  return items.length > most + 1 ? [...items.slice(0, most), `and ${items.length - most} more, which --json lists`] : items;
}
function simulationLines({ stage, trust, statements }) {
  const withoutTrust = stage === "session" ? "  They are those of a job that has logged in, so only the policies are judged." : "  No trust was given, so every claim counts as propagated.";
  return [
    "With these claims:",
    trust ? `  The trust ${quote(trust.name)} ${trust.accepts ? "accepts" : "refuses"} them.` : withoutTrust,
    ...statements.map((one) => {
      const does = `${one.effect === "deny" ? "denies" : "grants"} "${one.access}"`;
      const result = { passes: does, fails: `"${one.access}" fails on `, depends: `${does} if ` }[one.result];
      return `  ${at(one)}${one.line === void 0 ? `, ${one.policy}` : ""}: ${result}${one.reasons.join("; ")}`;
    })
  ];
}

// src/check/reports/sarif.ts
function pathInRepository(file, workspace) {
  let root = (0, import_node_path.dirname)((0, import_node_path.resolve)(file));
  while (!(0, import_node_fs.existsSync)((0, import_node_path.join)(root, ".git")) && root !== (0, import_node_path.dirname)(root)) {
    root = (0, import_node_path.dirname)(root);
  }
  const base = (0, import_node_fs.existsSync)((0, import_node_path.join)(root, ".git")) ? root : workspace;
  return isInside(file, base) ? (0, import_node_path.relative)(base, file).split(import_node_path.sep).join("/") : void 0;
}
function writeSarif(file, { findings }, workspace) {
  const rules = Object.entries(RULES).map(([id, [level, text]]) => ({
    id,
    shortDescription: { text },
    fullDescription: { text },
    help: { text: `${text} For a wrong and a right example, see ${ruleUrl(id)}` },
    helpUri: ruleUrl(id),
    defaultConfiguration: { level }
  }));
  const run = {
    tool: { driver: { name: "oci-rpst", informationUri: docsUrl("check.md"), rules } },
    results: findings.map((one) => resultOf(one, workspace))
  };
  const log2 = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
  (0, import_node_fs.mkdirSync)((0, import_node_path.dirname)(file), { recursive: true });
  (0, import_node_fs.writeFileSync)(file, `${JSON.stringify(log2, null, 2)}
`);
}
function resultOf(item, workspace) {
  const uri = pathInRepository(item.file, workspace)?.split("/").map(encodeURIComponent).join("/") ?? (0, import_node_url.pathToFileURL)((0, import_node_path.resolve)(item.file)).href;
  const text = [item.message, subjectOf(item), `Fix: ${item.fix}`].filter(Boolean).map(printable).join("\n");
  return {
    ruleId: item.rule,
    level: item.severity,
    // In a SARIF message, square brackets would make a link.
    message: { text: text.replace(/[[\]\\]/g, "\\$&") },
    locations: [{ physicalLocation: { artifactLocation: { uri }, region: { startLine: item.line ?? 1 } } }]
  };
}

// node_modules/jsonc-parser/lib/esm/impl/scanner.js
function createScanner(text, ignoreTrivia = false) {
  const len = text.length;
  let pos = 0, value = "", tokenOffset = 0, token = 16, lineNumber = 0, lineStartOffset = 0, tokenLineStartOffset = 0, prevTokenLineStartOffset = 0, scanError = 0;
  function scanHexDigits(count, exact) {
    let digits = 0;
    let value2 = 0;
    while (digits < count || !exact) {
      let ch = text.charCodeAt(pos);
      if (ch >= 48 && ch <= 57) {
        value2 = value2 * 16 + ch - 48;
      } else if (ch >= 65 && ch <= 70) {
        value2 = value2 * 16 + ch - 65 + 10;
      } else if (ch >= 97 && ch <= 102) {
        value2 = value2 * 16 + ch - 97 + 10;
      } else {
        break;
      }
      pos++;
      digits++;
    }
    if (digits < count) {
      value2 = -1;
    }
    return value2;
  }
  function setPosition(newPosition) {
    pos = newPosition;
    value = "";
    tokenOffset = 0;
    token = 16;
    scanError = 0;
  }
  function scanNumber() {
    let start = pos;
    if (text.charCodeAt(pos) === 48) {
      pos++;
    } else {
      pos++;
      while (pos < text.length && isDigit(text.charCodeAt(pos))) {
        pos++;
      }
    }
    if (pos < text.length && text.charCodeAt(pos) === 46) {
      pos++;
      if (pos < text.length && isDigit(text.charCodeAt(pos))) {
        pos++;
        while (pos < text.length && isDigit(text.charCodeAt(pos))) {
          pos++;
        }
      } else {
        scanError = 3;
        return text.substring(start, pos);
      }
    }
    let end = pos;
    if (pos < text.length && (text.charCodeAt(pos) === 69 || text.charCodeAt(pos) === 101)) {
      pos++;
      if (pos < text.length && text.charCodeAt(pos) === 43 || text.charCodeAt(pos) === 45) {
        pos++;
      }
      if (pos < text.length && isDigit(text.charCodeAt(pos))) {
        pos++;
        while (pos < text.length && isDigit(text.charCodeAt(pos))) {
          pos++;
        }
        end = pos;
      } else {
        scanError = 3;
      }
    }
    return text.substring(start, end);
  }
  function scanString() {
    let result = "", start = pos;
    while (true) {
      if (pos >= len) {
        result += text.substring(start, pos);
        scanError = 2;
        break;
      }
      const ch = text.charCodeAt(pos);
      if (ch === 34) {
        result += text.substring(start, pos);
        pos++;
        break;
      }
      if (ch === 92) {
        result += text.substring(start, pos);
        pos++;
        if (pos >= len) {
          scanError = 2;
          break;
        }
        const ch2 = text.charCodeAt(pos++);
        switch (ch2) {
          case 34:
            result += '"';
            break;
          case 92:
            result += "\\";
            break;
          case 47:
            result += "/";
            break;
          case 98:
            result += "\b";
            break;
          case 102:
            result += "\f";
            break;
          case 110:
            result += "\n";
            break;
          case 114:
            result += "\r";
            break;
          case 116:
            result += "	";
            break;
          case 117:
            const ch3 = scanHexDigits(4, true);
            if (ch3 >= 0) {
              result += String.fromCharCode(ch3);
            } else {
              scanError = 4;
            }
            break;
          default:
            scanError = 5;
        }
        start = pos;
        continue;
      }
      if (ch >= 0 && ch <= 31) {
        if (isLineBreak(ch)) {
          result += text.substring(start, pos);
          scanError = 2;
          break;
        } else {
          scanError = 6;
        }
      }
      pos++;
    }
    return result;
  }
  function scanNext() {
    value = "";
    scanError = 0;
    tokenOffset = pos;
    lineStartOffset = lineNumber;
    prevTokenLineStartOffset = tokenLineStartOffset;
    if (pos >= len) {
      tokenOffset = len;
      return token = 17;
    }
    let code = text.charCodeAt(pos);
    if (isWhiteSpace(code)) {
      do {
        pos++;
        value += String.fromCharCode(code);
        code = text.charCodeAt(pos);
      } while (isWhiteSpace(code));
      return token = 15;
    }
    if (isLineBreak(code)) {
      pos++;
      value += String.fromCharCode(code);
      if (code === 13 && text.charCodeAt(pos) === 10) {
        pos++;
        value += "\n";
      }
      lineNumber++;
      tokenLineStartOffset = pos;
      return token = 14;
    }
    switch (code) {
      // tokens: []{}:,
      case 123:
        pos++;
        return token = 1;
      case 125:
        pos++;
        return token = 2;
      case 91:
        pos++;
        return token = 3;
      case 93:
        pos++;
        return token = 4;
      case 58:
        pos++;
        return token = 6;
      case 44:
        pos++;
        return token = 5;
      // strings
      case 34:
        pos++;
        value = scanString();
        return token = 10;
      // comments
      case 47:
        const start = pos - 1;
        if (text.charCodeAt(pos + 1) === 47) {
          pos += 2;
          while (pos < len) {
            if (isLineBreak(text.charCodeAt(pos))) {
              break;
            }
            pos++;
          }
          value = text.substring(start, pos);
          return token = 12;
        }
        if (text.charCodeAt(pos + 1) === 42) {
          pos += 2;
          const safeLength = len - 1;
          let commentClosed = false;
          while (pos < safeLength) {
            const ch = text.charCodeAt(pos);
            if (ch === 42 && text.charCodeAt(pos + 1) === 47) {
              pos += 2;
              commentClosed = true;
              break;
            }
            pos++;
            if (isLineBreak(ch)) {
              if (ch === 13 && text.charCodeAt(pos) === 10) {
                pos++;
              }
              lineNumber++;
              tokenLineStartOffset = pos;
            }
          }
          if (!commentClosed) {
            pos++;
            scanError = 1;
          }
          value = text.substring(start, pos);
          return token = 13;
        }
        value += String.fromCharCode(code);
        pos++;
        return token = 16;
      // numbers
      case 45:
        value += String.fromCharCode(code);
        pos++;
        if (pos === len || !isDigit(text.charCodeAt(pos))) {
          return token = 16;
        }
      // found a minus, followed by a number so
      // we fall through to proceed with scanning
      // numbers
      case 48:
      case 49:
      case 50:
      case 51:
      case 52:
      case 53:
      case 54:
      case 55:
      case 56:
      case 57:
        value += scanNumber();
        return token = 11;
      // literals and unknown symbols
      default:
        while (pos < len && isUnknownContentCharacter(code)) {
          pos++;
          code = text.charCodeAt(pos);
        }
        if (tokenOffset !== pos) {
          value = text.substring(tokenOffset, pos);
          switch (value) {
            case "true":
              return token = 8;
            case "false":
              return token = 9;
            case "null":
              return token = 7;
          }
          return token = 16;
        }
        value += String.fromCharCode(code);
        pos++;
        return token = 16;
    }
  }
  function isUnknownContentCharacter(code) {
    if (isWhiteSpace(code) || isLineBreak(code)) {
      return false;
    }
    switch (code) {
      case 125:
      case 93:
      case 123:
      case 91:
      case 34:
      case 58:
      case 44:
      case 47:
        return false;
    }
    return true;
  }
  function scanNextNonTrivia() {
    let result;
    do {
      result = scanNext();
    } while (result >= 12 && result <= 15);
    return result;
  }
  return {
    setPosition,
    getPosition: () => pos,
    scan: ignoreTrivia ? scanNextNonTrivia : scanNext,
    getToken: () => token,
    getTokenValue: () => value,
    getTokenOffset: () => tokenOffset,
    getTokenLength: () => pos - tokenOffset,
    getTokenStartLine: () => lineStartOffset,
    getTokenStartCharacter: () => tokenOffset - prevTokenLineStartOffset,
    getTokenError: () => scanError
  };
}
function isWhiteSpace(ch) {
  return ch === 32 || ch === 9;
}
function isLineBreak(ch) {
  return ch === 10 || ch === 13;
}
function isDigit(ch) {
  return ch >= 48 && ch <= 57;
}
var CharacterCodes;
(function(CharacterCodes2) {
  CharacterCodes2[CharacterCodes2["lineFeed"] = 10] = "lineFeed";
  CharacterCodes2[CharacterCodes2["carriageReturn"] = 13] = "carriageReturn";
  CharacterCodes2[CharacterCodes2["space"] = 32] = "space";
  CharacterCodes2[CharacterCodes2["_0"] = 48] = "_0";
  CharacterCodes2[CharacterCodes2["_1"] = 49] = "_1";
  CharacterCodes2[CharacterCodes2["_2"] = 50] = "_2";
  CharacterCodes2[CharacterCodes2["_3"] = 51] = "_3";
  CharacterCodes2[CharacterCodes2["_4"] = 52] = "_4";
  CharacterCodes2[CharacterCodes2["_5"] = 53] = "_5";
  CharacterCodes2[CharacterCodes2["_6"] = 54] = "_6";
  CharacterCodes2[CharacterCodes2["_7"] = 55] = "_7";
  CharacterCodes2[CharacterCodes2["_8"] = 56] = "_8";
  CharacterCodes2[CharacterCodes2["_9"] = 57] = "_9";
  CharacterCodes2[CharacterCodes2["a"] = 97] = "a";
  CharacterCodes2[CharacterCodes2["b"] = 98] = "b";
  CharacterCodes2[CharacterCodes2["c"] = 99] = "c";
  CharacterCodes2[CharacterCodes2["d"] = 100] = "d";
  CharacterCodes2[CharacterCodes2["e"] = 101] = "e";
  CharacterCodes2[CharacterCodes2["f"] = 102] = "f";
  CharacterCodes2[CharacterCodes2["g"] = 103] = "g";
  CharacterCodes2[CharacterCodes2["h"] = 104] = "h";
  CharacterCodes2[CharacterCodes2["i"] = 105] = "i";
  CharacterCodes2[CharacterCodes2["j"] = 106] = "j";
  CharacterCodes2[CharacterCodes2["k"] = 107] = "k";
  CharacterCodes2[CharacterCodes2["l"] = 108] = "l";
  CharacterCodes2[CharacterCodes2["m"] = 109] = "m";
  CharacterCodes2[CharacterCodes2["n"] = 110] = "n";
  CharacterCodes2[CharacterCodes2["o"] = 111] = "o";
  CharacterCodes2[CharacterCodes2["p"] = 112] = "p";
  CharacterCodes2[CharacterCodes2["q"] = 113] = "q";
  CharacterCodes2[CharacterCodes2["r"] = 114] = "r";
  CharacterCodes2[CharacterCodes2["s"] = 115] = "s";
  CharacterCodes2[CharacterCodes2["t"] = 116] = "t";
  CharacterCodes2[CharacterCodes2["u"] = 117] = "u";
  CharacterCodes2[CharacterCodes2["v"] = 118] = "v";
  CharacterCodes2[CharacterCodes2["w"] = 119] = "w";
  CharacterCodes2[CharacterCodes2["x"] = 120] = "x";
  CharacterCodes2[CharacterCodes2["y"] = 121] = "y";
  CharacterCodes2[CharacterCodes2["z"] = 122] = "z";
  CharacterCodes2[CharacterCodes2["A"] = 65] = "A";
  CharacterCodes2[CharacterCodes2["B"] = 66] = "B";
  CharacterCodes2[CharacterCodes2["C"] = 67] = "C";
  CharacterCodes2[CharacterCodes2["D"] = 68] = "D";
  CharacterCodes2[CharacterCodes2["E"] = 69] = "E";
  CharacterCodes2[CharacterCodes2["F"] = 70] = "F";
  CharacterCodes2[CharacterCodes2["G"] = 71] = "G";
  CharacterCodes2[CharacterCodes2["H"] = 72] = "H";
  CharacterCodes2[CharacterCodes2["I"] = 73] = "I";
  CharacterCodes2[CharacterCodes2["J"] = 74] = "J";
  CharacterCodes2[CharacterCodes2["K"] = 75] = "K";
  CharacterCodes2[CharacterCodes2["L"] = 76] = "L";
  CharacterCodes2[CharacterCodes2["M"] = 77] = "M";
  CharacterCodes2[CharacterCodes2["N"] = 78] = "N";
  CharacterCodes2[CharacterCodes2["O"] = 79] = "O";
  CharacterCodes2[CharacterCodes2["P"] = 80] = "P";
  CharacterCodes2[CharacterCodes2["Q"] = 81] = "Q";
  CharacterCodes2[CharacterCodes2["R"] = 82] = "R";
  CharacterCodes2[CharacterCodes2["S"] = 83] = "S";
  CharacterCodes2[CharacterCodes2["T"] = 84] = "T";
  CharacterCodes2[CharacterCodes2["U"] = 85] = "U";
  CharacterCodes2[CharacterCodes2["V"] = 86] = "V";
  CharacterCodes2[CharacterCodes2["W"] = 87] = "W";
  CharacterCodes2[CharacterCodes2["X"] = 88] = "X";
  CharacterCodes2[CharacterCodes2["Y"] = 89] = "Y";
  CharacterCodes2[CharacterCodes2["Z"] = 90] = "Z";
  CharacterCodes2[CharacterCodes2["asterisk"] = 42] = "asterisk";
  CharacterCodes2[CharacterCodes2["backslash"] = 92] = "backslash";
  CharacterCodes2[CharacterCodes2["closeBrace"] = 125] = "closeBrace";
  CharacterCodes2[CharacterCodes2["closeBracket"] = 93] = "closeBracket";
  CharacterCodes2[CharacterCodes2["colon"] = 58] = "colon";
  CharacterCodes2[CharacterCodes2["comma"] = 44] = "comma";
  CharacterCodes2[CharacterCodes2["dot"] = 46] = "dot";
  CharacterCodes2[CharacterCodes2["doubleQuote"] = 34] = "doubleQuote";
  CharacterCodes2[CharacterCodes2["minus"] = 45] = "minus";
  CharacterCodes2[CharacterCodes2["openBrace"] = 123] = "openBrace";
  CharacterCodes2[CharacterCodes2["openBracket"] = 91] = "openBracket";
  CharacterCodes2[CharacterCodes2["plus"] = 43] = "plus";
  CharacterCodes2[CharacterCodes2["slash"] = 47] = "slash";
  CharacterCodes2[CharacterCodes2["formFeed"] = 12] = "formFeed";
  CharacterCodes2[CharacterCodes2["tab"] = 9] = "tab";
})(CharacterCodes || (CharacterCodes = {}));

// node_modules/jsonc-parser/lib/esm/impl/parser.js
var ParseOptions;
(function(ParseOptions2) {
  ParseOptions2.DEFAULT = {
    allowTrailingComma: false
  };
})(ParseOptions || (ParseOptions = {}));
function visit(text, visitor, options = ParseOptions.DEFAULT) {
  const _scanner = createScanner(text, false);
  const _jsonPath = [];
  let suppressedCallbacks = 0;
  function toNoArgVisit(visitFunction) {
    return visitFunction ? () => suppressedCallbacks === 0 && visitFunction(_scanner.getTokenOffset(), _scanner.getTokenLength(), _scanner.getTokenStartLine(), _scanner.getTokenStartCharacter()) : () => true;
  }
  function toOneArgVisit(visitFunction) {
    return visitFunction ? (arg) => suppressedCallbacks === 0 && visitFunction(arg, _scanner.getTokenOffset(), _scanner.getTokenLength(), _scanner.getTokenStartLine(), _scanner.getTokenStartCharacter()) : () => true;
  }
  function toOneArgVisitWithPath(visitFunction) {
    return visitFunction ? (arg) => suppressedCallbacks === 0 && visitFunction(arg, _scanner.getTokenOffset(), _scanner.getTokenLength(), _scanner.getTokenStartLine(), _scanner.getTokenStartCharacter(), () => _jsonPath.slice()) : () => true;
  }
  function toBeginVisit(visitFunction) {
    return visitFunction ? () => {
      if (suppressedCallbacks > 0) {
        suppressedCallbacks++;
      } else {
        let cbReturn = visitFunction(_scanner.getTokenOffset(), _scanner.getTokenLength(), _scanner.getTokenStartLine(), _scanner.getTokenStartCharacter(), () => _jsonPath.slice());
        if (cbReturn === false) {
          suppressedCallbacks = 1;
        }
      }
    } : () => true;
  }
  function toEndVisit(visitFunction) {
    return visitFunction ? () => {
      if (suppressedCallbacks > 0) {
        suppressedCallbacks--;
      }
      if (suppressedCallbacks === 0) {
        visitFunction(_scanner.getTokenOffset(), _scanner.getTokenLength(), _scanner.getTokenStartLine(), _scanner.getTokenStartCharacter());
      }
    } : () => true;
  }
  const onObjectBegin = toBeginVisit(visitor.onObjectBegin), onObjectProperty = toOneArgVisitWithPath(visitor.onObjectProperty), onObjectEnd = toEndVisit(visitor.onObjectEnd), onArrayBegin = toBeginVisit(visitor.onArrayBegin), onArrayEnd = toEndVisit(visitor.onArrayEnd), onLiteralValue = toOneArgVisitWithPath(visitor.onLiteralValue), onSeparator = toOneArgVisit(visitor.onSeparator), onComment = toNoArgVisit(visitor.onComment), onError = toOneArgVisit(visitor.onError);
  const disallowComments = options && options.disallowComments;
  const allowTrailingComma = options && options.allowTrailingComma;
  function scanNext() {
    while (true) {
      const token = _scanner.scan();
      switch (_scanner.getTokenError()) {
        case 4:
          handleError(
            14
            /* ParseErrorCode.InvalidUnicode */
          );
          break;
        case 5:
          handleError(
            15
            /* ParseErrorCode.InvalidEscapeCharacter */
          );
          break;
        case 3:
          handleError(
            13
            /* ParseErrorCode.UnexpectedEndOfNumber */
          );
          break;
        case 1:
          if (!disallowComments) {
            handleError(
              11
              /* ParseErrorCode.UnexpectedEndOfComment */
            );
          }
          break;
        case 2:
          handleError(
            12
            /* ParseErrorCode.UnexpectedEndOfString */
          );
          break;
        case 6:
          handleError(
            16
            /* ParseErrorCode.InvalidCharacter */
          );
          break;
      }
      switch (token) {
        case 12:
        case 13:
          if (disallowComments) {
            handleError(
              10
              /* ParseErrorCode.InvalidCommentToken */
            );
          } else {
            onComment();
          }
          break;
        case 16:
          handleError(
            1
            /* ParseErrorCode.InvalidSymbol */
          );
          break;
        case 15:
        case 14:
          break;
        default:
          return token;
      }
    }
  }
  function handleError(error2, skipUntilAfter = [], skipUntil = []) {
    onError(error2);
    if (skipUntilAfter.length + skipUntil.length > 0) {
      let token = _scanner.getToken();
      while (token !== 17) {
        if (skipUntilAfter.indexOf(token) !== -1) {
          scanNext();
          break;
        } else if (skipUntil.indexOf(token) !== -1) {
          break;
        }
        token = scanNext();
      }
    }
  }
  function parseString(isValue) {
    const value = _scanner.getTokenValue();
    if (isValue) {
      onLiteralValue(value);
    } else {
      onObjectProperty(value);
      _jsonPath.push(value);
    }
    scanNext();
    return true;
  }
  function parseLiteral() {
    switch (_scanner.getToken()) {
      case 11:
        const tokenValue = _scanner.getTokenValue();
        let value = Number(tokenValue);
        if (isNaN(value)) {
          handleError(
            2
            /* ParseErrorCode.InvalidNumberFormat */
          );
          value = 0;
        }
        onLiteralValue(value);
        break;
      case 7:
        onLiteralValue(null);
        break;
      case 8:
        onLiteralValue(true);
        break;
      case 9:
        onLiteralValue(false);
        break;
      default:
        return false;
    }
    scanNext();
    return true;
  }
  function parseProperty() {
    if (_scanner.getToken() !== 10) {
      handleError(3, [], [
        2,
        5
        /* SyntaxKind.CommaToken */
      ]);
      return false;
    }
    parseString(false);
    if (_scanner.getToken() === 6) {
      onSeparator(":");
      scanNext();
      if (!parseValue()) {
        handleError(4, [], [
          2,
          5
          /* SyntaxKind.CommaToken */
        ]);
      }
    } else {
      handleError(5, [], [
        2,
        5
        /* SyntaxKind.CommaToken */
      ]);
    }
    _jsonPath.pop();
    return true;
  }
  function parseObject2() {
    onObjectBegin();
    scanNext();
    let needsComma = false;
    while (_scanner.getToken() !== 2 && _scanner.getToken() !== 17) {
      if (_scanner.getToken() === 5) {
        if (!needsComma) {
          handleError(4, [], []);
        }
        onSeparator(",");
        scanNext();
        if (_scanner.getToken() === 2 && allowTrailingComma) {
          break;
        }
      } else if (needsComma) {
        handleError(6, [], []);
      }
      if (!parseProperty()) {
        handleError(4, [], [
          2,
          5
          /* SyntaxKind.CommaToken */
        ]);
      }
      needsComma = true;
    }
    onObjectEnd();
    if (_scanner.getToken() !== 2) {
      handleError(7, [
        2
        /* SyntaxKind.CloseBraceToken */
      ], []);
    } else {
      scanNext();
    }
    return true;
  }
  function parseArray() {
    onArrayBegin();
    scanNext();
    let isFirstElement = true;
    let needsComma = false;
    while (_scanner.getToken() !== 4 && _scanner.getToken() !== 17) {
      if (_scanner.getToken() === 5) {
        if (!needsComma) {
          handleError(4, [], []);
        }
        onSeparator(",");
        scanNext();
        if (_scanner.getToken() === 4 && allowTrailingComma) {
          break;
        }
      } else if (needsComma) {
        handleError(6, [], []);
      }
      if (isFirstElement) {
        _jsonPath.push(0);
        isFirstElement = false;
      } else {
        _jsonPath[_jsonPath.length - 1]++;
      }
      if (!parseValue()) {
        handleError(4, [], [
          4,
          5
          /* SyntaxKind.CommaToken */
        ]);
      }
      needsComma = true;
    }
    onArrayEnd();
    if (!isFirstElement) {
      _jsonPath.pop();
    }
    if (_scanner.getToken() !== 4) {
      handleError(8, [
        4
        /* SyntaxKind.CloseBracketToken */
      ], []);
    } else {
      scanNext();
    }
    return true;
  }
  function parseValue() {
    switch (_scanner.getToken()) {
      case 3:
        return parseArray();
      case 1:
        return parseObject2();
      case 10:
        return parseString(true);
      default:
        return parseLiteral();
    }
  }
  scanNext();
  if (_scanner.getToken() === 17) {
    if (options.allowEmptyContent) {
      return true;
    }
    handleError(4, [], []);
    return false;
  }
  if (!parseValue()) {
    handleError(4, [], []);
    return false;
  }
  if (_scanner.getToken() !== 17) {
    handleError(9, [], []);
  }
  return true;
}

// node_modules/jsonc-parser/lib/esm/main.js
var ScanError;
(function(ScanError2) {
  ScanError2[ScanError2["None"] = 0] = "None";
  ScanError2[ScanError2["UnexpectedEndOfComment"] = 1] = "UnexpectedEndOfComment";
  ScanError2[ScanError2["UnexpectedEndOfString"] = 2] = "UnexpectedEndOfString";
  ScanError2[ScanError2["UnexpectedEndOfNumber"] = 3] = "UnexpectedEndOfNumber";
  ScanError2[ScanError2["InvalidUnicode"] = 4] = "InvalidUnicode";
  ScanError2[ScanError2["InvalidEscapeCharacter"] = 5] = "InvalidEscapeCharacter";
  ScanError2[ScanError2["InvalidCharacter"] = 6] = "InvalidCharacter";
})(ScanError || (ScanError = {}));
var SyntaxKind;
(function(SyntaxKind2) {
  SyntaxKind2[SyntaxKind2["OpenBraceToken"] = 1] = "OpenBraceToken";
  SyntaxKind2[SyntaxKind2["CloseBraceToken"] = 2] = "CloseBraceToken";
  SyntaxKind2[SyntaxKind2["OpenBracketToken"] = 3] = "OpenBracketToken";
  SyntaxKind2[SyntaxKind2["CloseBracketToken"] = 4] = "CloseBracketToken";
  SyntaxKind2[SyntaxKind2["CommaToken"] = 5] = "CommaToken";
  SyntaxKind2[SyntaxKind2["ColonToken"] = 6] = "ColonToken";
  SyntaxKind2[SyntaxKind2["NullKeyword"] = 7] = "NullKeyword";
  SyntaxKind2[SyntaxKind2["TrueKeyword"] = 8] = "TrueKeyword";
  SyntaxKind2[SyntaxKind2["FalseKeyword"] = 9] = "FalseKeyword";
  SyntaxKind2[SyntaxKind2["StringLiteral"] = 10] = "StringLiteral";
  SyntaxKind2[SyntaxKind2["NumericLiteral"] = 11] = "NumericLiteral";
  SyntaxKind2[SyntaxKind2["LineCommentTrivia"] = 12] = "LineCommentTrivia";
  SyntaxKind2[SyntaxKind2["BlockCommentTrivia"] = 13] = "BlockCommentTrivia";
  SyntaxKind2[SyntaxKind2["LineBreakTrivia"] = 14] = "LineBreakTrivia";
  SyntaxKind2[SyntaxKind2["Trivia"] = 15] = "Trivia";
  SyntaxKind2[SyntaxKind2["Unknown"] = 16] = "Unknown";
  SyntaxKind2[SyntaxKind2["EOF"] = 17] = "EOF";
})(SyntaxKind || (SyntaxKind = {}));
var visit2 = visit;
var ParseErrorCode;
(function(ParseErrorCode2) {
  ParseErrorCode2[ParseErrorCode2["InvalidSymbol"] = 1] = "InvalidSymbol";
  ParseErrorCode2[ParseErrorCode2["InvalidNumberFormat"] = 2] = "InvalidNumberFormat";
  ParseErrorCode2[ParseErrorCode2["PropertyNameExpected"] = 3] = "PropertyNameExpected";
  ParseErrorCode2[ParseErrorCode2["ValueExpected"] = 4] = "ValueExpected";
  ParseErrorCode2[ParseErrorCode2["ColonExpected"] = 5] = "ColonExpected";
  ParseErrorCode2[ParseErrorCode2["CommaExpected"] = 6] = "CommaExpected";
  ParseErrorCode2[ParseErrorCode2["CloseBraceExpected"] = 7] = "CloseBraceExpected";
  ParseErrorCode2[ParseErrorCode2["CloseBracketExpected"] = 8] = "CloseBracketExpected";
  ParseErrorCode2[ParseErrorCode2["EndOfFileExpected"] = 9] = "EndOfFileExpected";
  ParseErrorCode2[ParseErrorCode2["InvalidCommentToken"] = 10] = "InvalidCommentToken";
  ParseErrorCode2[ParseErrorCode2["UnexpectedEndOfComment"] = 11] = "UnexpectedEndOfComment";
  ParseErrorCode2[ParseErrorCode2["UnexpectedEndOfString"] = 12] = "UnexpectedEndOfString";
  ParseErrorCode2[ParseErrorCode2["UnexpectedEndOfNumber"] = 13] = "UnexpectedEndOfNumber";
  ParseErrorCode2[ParseErrorCode2["InvalidUnicode"] = 14] = "InvalidUnicode";
  ParseErrorCode2[ParseErrorCode2["InvalidEscapeCharacter"] = 15] = "InvalidEscapeCharacter";
  ParseErrorCode2[ParseErrorCode2["InvalidCharacter"] = 16] = "InvalidCharacter";
})(ParseErrorCode || (ParseErrorCode = {}));
function printParseErrorCode(code) {
  switch (code) {
    case 1:
      return "InvalidSymbol";
    case 2:
      return "InvalidNumberFormat";
    case 3:
      return "PropertyNameExpected";
    case 4:
      return "ValueExpected";
    case 5:
      return "ColonExpected";
    case 6:
      return "CommaExpected";
    case 7:
      return "CloseBraceExpected";
    case 8:
      return "CloseBracketExpected";
    case 9:
      return "EndOfFileExpected";
    case 10:
      return "InvalidCommentToken";
    case 11:
      return "UnexpectedEndOfComment";
    case 12:
      return "UnexpectedEndOfString";
    case 13:
      return "UnexpectedEndOfNumber";
    case 14:
      return "InvalidUnicode";
    case 15:
      return "InvalidEscapeCharacter";
    case 16:
      return "InvalidCharacter";
  }
  return "<unknown ParseErrorCode>";
}

// src/check/sources/tree.ts
var MAX_DEPTH = 200;
var MAX_VALUES = 1e6;
var BadFile = class extends Failure {
  file;
  constructor(file, problem) {
    super("bad-file", `${file} ${problem}`);
    this.file = file;
  }
};
var WrongSyntax = class extends BadFile {
};
function isProseKey(key) {
  return ["description", "errormessage", "displayname", "title", "summary", "comment", "//"].includes(plainKey(key));
}
function tooManyValues(file) {
  return new BadFile(file, `has over ${MAX_VALUES} values. Split it, or leave it out with --exclude.`);
}
function tooDeep(file, line) {
  return new BadFile(file, `is nested over ${MAX_DEPTH} deep at line ${line}. Check the file.`);
}
function member(node, key) {
  if (!(node?.value instanceof Map)) {
    return void 0;
  }
  const wanted = plainKey(key);
  return node.value.get(key) ?? [...node.value].find(([name]) => plainKey(name) === wanted)?.[1];
}
function itemsOf(node) {
  if (node?.value instanceof Map) {
    return [...node.value.values()];
  }
  return Array.isArray(node?.value) ? node.value : [];
}
function textOf(node) {
  return typeof node?.value === "string" && node.value !== "" ? node.value : void 0;
}
function plainValue({ value }, depth, edit2 = (text) => text) {
  if (typeof value !== "object" || value === null) {
    return typeof value === "string" ? edit2(value) : value;
  }
  if (depth === 0) {
    return null;
  }
  if (Array.isArray(value)) {
    return value.map((item) => plainValue(item, depth - 1, edit2));
  }
  return Object.fromEntries([...value].map(([key, item]) => [key, plainValue(item, depth - 1, edit2)]));
}

// src/check/sources/json.ts
function looksLikeJson(text) {
  return /^(\{|\[\s*(["{[\]\u201c]|$))/.test(clean(text.replace(/^[ \t]*\/\/.*/gm, "")));
}
function parseJson(original, file) {
  let text = original.replace(/("(?:[^"\\\n]|\\.)*"?)|[\p{Zs}\p{Cf}]/gu, (_match, string) => string ?? " ");
  const documents = [];
  const open2 = [];
  let key = "";
  let count = 0;
  let linesBefore = 0;
  let isFollowed;
  function add(value, line) {
    if (++count > MAX_VALUES) {
      throw tooManyValues(file);
    }
    const node = { file, line: linesBefore + line + 1, value };
    const parent = open2.at(-1) ?? documents;
    if (parent instanceof Map) {
      parent.set(key, node);
    } else if (Array.isArray(parent)) {
      parent.push(node);
    }
    if (typeof value === "object" && value !== null && open2.push(value) > MAX_DEPTH) {
      throw tooDeep(file, node.line);
    }
  }
  const visitor = {
    onObjectBegin: (_offset, _length, line) => add(/* @__PURE__ */ new Map(), line),
    onArrayBegin: (_offset, _length, line) => add([], line),
    onLiteralValue: (value, _offset, _length, line) => add(value, line),
    onObjectProperty: (name) => {
      key = name;
    },
    onObjectEnd: () => void open2.pop(),
    onArrayEnd: () => void open2.pop(),
    onError: (code, offset, length, line) => {
      const problem = printParseErrorCode(code);
      linesBefore += line;
      if (problem === "EndOfFileExpected" && documents.at(-1)?.value instanceof Object) {
        text = text.slice(offset);
        isFollowed = true;
        return;
      }
      const advice = /[\u2018-\u201f]/.test(text.slice(offset, offset + length + 1)) ? "It has curly quotes: retype them as straight ones." : "Export it again, or mend that line.";
      throw new WrongSyntax(file, `is not JSON at line ${linesBefore + 1} (${problem}). ${advice}`);
    }
  };
  do {
    isFollowed = false;
    visit2(text, visitor, { allowTrailingComma: true });
  } while (isFollowed);
  return documents;
}

// src/check/sources/terraform/expression.ts
function attributesOf(body) {
  if (body?.kind !== "object") {
    return [];
  }
  return body.entries.flatMap(
    ([key, value]) => key.kind === "literal" ? [[`${key.value}`, value]] : []
  );
}
function attributeOf(body, name) {
  return body?.kind === "object" ? body.entries.findLast(([key]) => key.kind === "literal" && key.value === name)?.[1] : void 0;
}
function bodyOf(attributes, { file, line }) {
  return {
    kind: "object",
    entries: attributes.map(([value, item]) => [{ kind: "literal", value, file, line }, item]),
    file,
    line
  };
}
function dynamicBlock(label, body) {
  const iterator = attributeOf(body, "iterator");
  const content = attributeOf(body, "content") ?? body;
  const value = content.kind === "call" && content.args[0]?.kind === "tuple" && content.args[0].items[0] || content;
  const quotedName = iterator?.kind === "literal" ? `${iterator.value}` : label;
  const name = iterator?.kind === "name" ? iterator.name : quotedName;
  const over = attributeOf(body, "for_each") ?? body;
  return { kind: "for", names: [], iterator: name, over, value, file: body.file, line: body.line };
}
function spellingOf(expression) {
  if (expression.kind !== "get") {
    return expression.kind === "name" ? expression.name : "";
  }
  const { target, key } = expression;
  const start = spellingOf(target);
  return start && `${start}${key.kind === "literal" ? `.${key.value}` : `[${spellingOf(key)}]`}`;
}
var TESTING_BLOCKS = new Map(Object.entries({ variable: "validation", output: "precondition" }));
function appliedBody({ type: type2, body }) {
  const applied = attributesOf(body).filter(([key]) => key !== (TESTING_BLOCKS.get(type2) ?? "lifecycle"));
  return /^(locals?|)$/.test(type2) ? body : bodyOf(applied, body);
}
function nodesIn(root) {
  const nodes = [root];
  for (const node of nodes) {
    for (const child of childrenOf(node)) {
      nodes.push(child);
    }
  }
  return nodes;
}
function childrenOf(expression) {
  switch (expression.kind) {
    case "template":
      return expression.parts;
    case "tuple":
      return expression.items;
    case "object":
      return expression.entries.filter((entry) => !isInert(entry)).flat();
    case "get":
      return [expression.target, expression.key];
    case "call":
      return expression.args;
    case "for":
      return [expression.over, expression.key, expression.value, expression.filter].filter(
        (part) => part !== void 0
      );
    default:
      return [];
  }
}
function isInert([key, value]) {
  const name = key.kind === "literal" ? key.value : "";
  const listsReferences = value.kind === "tuple" && value.items.every(({ kind }) => kind === "get");
  return name === "depends_on" ? listsReferences : name === "description" && /^(literal|template)$/.test(value.kind);
}

// src/check/sources/terraform/scanner.ts
var SPACE2 = /[ \t\p{Zs}\p{Cf}]+|(?:#|\/\/).*|\/\*[\s\S]*?\*\//uy;
var LINE_ENDS = /\n+/y;
var IDENTIFIER = /[\p{L}_][\p{L}\p{N}_-]*(?:::[\w-]+)*/uy;
var Scanner = class {
  text;
  file;
  position = 0;
  line;
  lineEnds = "end";
  depth = 0;
  count = 0;
  constructor(text, file, line) {
    this.text = text;
    this.file = file;
    this.line = line;
  }
  /** Returns what a sticky pattern matches right here, and moves past it. */
  match(pattern) {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0];
    if (found === void 0) {
      return void 0;
    }
    this.position += found.length;
    for (let at2 = found.indexOf("\n"); at2 >= 0; at2 = found.indexOf("\n", at2 + 1)) {
      this.line++;
    }
    return found;
  }
  sees(pattern) {
    pattern.lastIndex = this.position;
    return pattern.test(this.text);
  }
  skipSpace(lineEnds = this.lineEnds) {
    while (this.match(SPACE2) || lineEnds === "space" && this.match(LINE_ENDS)) {
    }
  }
  take(pattern) {
    this.skipSpace();
    return this.match(pattern);
  }
  expect(pattern) {
    return this.take(pattern) ?? this.fail();
  }
  fail() {
    throw new WrongSyntax(this.file, `is not HCL at line ${this.line}. See what "terraform validate" says of it.`);
  }
  nested(lineEnds, read2) {
    if (++this.depth > 2 * MAX_DEPTH) {
      throw tooDeep(this.file, this.line);
    }
    const outer = this.lineEnds;
    this.lineEnds = lineEnds;
    const result = read2();
    this.lineEnds = outer;
    this.depth--;
    return result;
  }
  call(line, name, args) {
    return this.at(line, { kind: "call", name, args });
  }
  at(line, shape) {
    if (++this.count > MAX_VALUES) {
      throw tooManyValues(this.file);
    }
    return Object.assign(shape, { file: this.file, line });
  }
};

// src/check/sources/terraform/template.ts
var ESCAPES = { n: "\n", r: "\r", t: "	" };
var QUOTED = { end: /"/y, piece: /[^"\\\n$%]+|\\(?:u\w{4}|U\w{8}|.)|\$\$\{|%%\{|[$%](?!\{)/y, space: /^\s*/ };
var HEREDOC = { piece: /[^\n$%]+|\n|\$\$\{|%%\{|[$%](?!\{)/y, space: /^[ \t]*\n?/ };
function readTemplate(scanner, readExpression, marker) {
  const keepsLines = marker !== void 0;
  const { end, piece, space } = keepsLines ? { ...HEREDOC, end: new RegExp(`(?<=\\n)[ \\t]*${marker}[ \\t]*(?=\\n|$)`, "y") } : QUOTED;
  const decode = (text) => !keepsLines && text.startsWith("\\") ? unescaped(text) : text.replace(/^([$%])\1\{$/, "$1{");
  const nextPiece = () => scanner.sees(end) ? void 0 : scanner.match(piece);
  function readLiteral() {
    const { line } = scanner;
    const isStripped = scanner.sees(/(?<=~\})/y);
    let value = "";
    for (let text = nextPiece(); text !== void 0; text = nextPiece()) {
      value += decode(text);
    }
    value = isStripped ? value.replace(space, "") : value;
    value = scanner.sees(/[$%]\{~/y) ? value.trimEnd() : value;
    return Object.assign(scanner.at(line, { kind: "literal", value }), { keepsLines });
  }
  function readPart() {
    const first = readLiteral();
    const parts = [first];
    while (!scanner.sees(/%\{~?\s*(else|endif|endfor)\b/y) && scanner.sees(/[$%]\{/y)) {
      parts.push(scanner.nested("space", readDirective), readLiteral());
    }
    return parts.length === 1 ? first : { ...scanner.at(first.line, { kind: "template", parts }), keepsLines };
  }
  function readDirective() {
    const { line } = scanner;
    const keyword = scanner.expect(/[$%]\{~?/y).startsWith("%") ? scanner.expect(/(if|for)\b/y) : void 0;
    const names = keyword === "for" ? readLoopNames(scanner) : [];
    const subject = readExpression();
    scanner.expect(/~?\}/y);
    if (keyword === void 0) {
      return subject;
    }
    const empty = scanner.at(line, { kind: "literal", value: "" });
    const value = readPart();
    if (keyword === "for") {
      scanner.expect(/%\{~?\s*endfor\s*~?\}/y);
      return scanner.call(line, "join", [empty, scanner.at(line, { kind: "for", names, over: subject, value })]);
    }
    const otherwise = scanner.match(/%\{~?\s*else\s*~?\}/y) ? readPart() : empty;
    scanner.expect(/%\{~?\s*endif\s*~?\}/y);
    return scanner.call(line, "tostring", [scanner.call(line, "?", [subject, value, otherwise])]);
  }
  const template = readPart();
  return scanner.match(end) === void 0 ? scanner.fail() : template;
}
function readLoopNames(scanner) {
  const names = [scanner.expect(IDENTIFIER)];
  if (scanner.take(/,/y)) {
    names.push(scanner.expect(IDENTIFIER));
  }
  scanner.expect(/in\b/y);
  return names;
}
function unescaped(sequence) {
  const code = Number.parseInt(sequence.slice(2), 16);
  return code <= 1114111 ? String.fromCodePoint(code) : ESCAPES[sequence.charAt(1)] ?? sequence.slice(1);
}

// src/check/sources/terraform/syntax.ts
var OPERATORS = [["||"], ["&&"], ["==", "!="], ["<", "<=", ">", ">="], ["+", "-"], ["*", "/", "%"]];
var OPERATOR = /\|\||&&|[=!<>]=|[<>+*/%-]/y;
function parseHcl(text, file, firstLine = 1) {
  return new Parser(text, file, firstLine).readBlocks(/$/y);
}
var Parser = class extends Scanner {
  readBlocks(end) {
    const blocks = [];
    for (this.skipSpace("space"); this.match(end) === void 0; this.skipSpace("space")) {
      const { line } = this;
      const name = this.expect(IDENTIFIER);
      if (this.take(/=/y)) {
        blocks.push({ type: "", labels: [name], body: this.readExpression() });
        this.expect(/(?=\n|\}|$)/y);
        continue;
      }
      const labels = [];
      while (!this.take(/\{/y)) {
        labels.push(this.take(/"[^"\n]*"/y)?.slice(1, -1) ?? this.expect(IDENTIFIER));
      }
      blocks.push({ type: name, labels, body: this.nested("end", () => this.readBody(line)) });
    }
    return blocks;
  }
  /** Reads a block's body as an object, in which the nested blocks of each name make a list. */
  readBody(line) {
    const attributes = [];
    const lists = /* @__PURE__ */ new Map();
    for (const { type: type2, labels, body } of this.readBlocks(/\}/y)) {
      const [label = ""] = labels;
      const name = type2 === "" || type2 === "dynamic" ? label : type2;
      if (type2 === "") {
        attributes.push([name, body]);
      } else {
        const blocks = type2 === "dynamic" ? dynamicBlock(label, body) : this.at(body.line, { kind: "tuple", items: [body] });
        addTo(lists, name, blocks);
      }
    }
    for (const [name, args] of lists) {
      attributes.push([name, this.call(args[0]?.line ?? line, "concat", args)]);
    }
    return bodyOf(attributes, { file: this.file, line });
  }
  readExpression() {
    return this.nested(this.lineEnds, () => {
      const test2 = this.readOperation(0);
      if (!this.take(/\?/y)) {
        return test2;
      }
      const then = this.readExpression();
      this.expect(/:/y);
      return this.call(test2.line, "?", [test2, then, this.readExpression()]);
    });
  }
  readOperation(loosest) {
    let left = this.readOperand();
    for (let operator = this.take(OPERATOR); operator; operator = this.take(OPERATOR)) {
      const level = OPERATORS.findIndex((operators) => operators.includes(operator));
      if (level < loosest) {
        this.position -= operator.length;
        break;
      }
      left = this.call(left.line, operator, [left, this.readOperation(level + 1)]);
    }
    return left;
  }
  readOperand() {
    const sign = this.take(/[!-]/y);
    if (sign) {
      return this.call(this.line, sign, [this.nested(this.lineEnds, () => this.readOperand())]);
    }
    let target = this.readTerm();
    const { line } = target;
    for (let step = this.take(/\.(?!\.)|\[/y); step; step = this.take(/\.(?!\.)|\[/y)) {
      if (this.take(step === "." ? /\*/y : /\*\s*\]/y)) {
        target = this.call(line, "splat", [target]);
      } else {
        const key = step === "." ? this.at(line, { kind: "literal", value: this.take(/\d+/y) ?? this.expect(IDENTIFIER) }) : this.readEnclosed(/\]/y);
        target = this.at(line, { kind: "get", target, key });
      }
    }
    return target;
  }
  readEnclosed(end) {
    return this.nested("space", () => {
      const inner = this.readExpression();
      this.expect(end);
      return inner;
    });
  }
  readTerm() {
    this.skipSpace();
    const { line } = this;
    const opening = this.match(/["([{]|<<-?[\w-]+[ \t]*\n/y);
    if (opening === "(") {
      return this.call(line, "()", [this.readEnclosed(/\)/y)]);
    }
    if (opening === "[") {
      return this.nested(
        "space",
        () => this.readLoop(line, /\]/y) ?? this.at(line, { kind: "tuple", items: this.readItems(/\]/y) })
      );
    }
    if (opening === "{") {
      return this.nested("space", () => this.readLoop(line, /\}/y)) ?? this.nested("end", () => this.readObject(line));
    }
    if (opening) {
      return readTemplate(this, () => this.readExpression(), /\w[\w-]*/.exec(opening)?.[0]);
    }
    const number = this.match(/\d+(\.\d+)?(e[+-]?\d+)?/iy);
    if (number) {
      const literal = this.at(line, { kind: "literal", value: Number(number) });
      return /^\d{1,15}$/.test(number) ? literal : this.call(line, "number", [literal]);
    }
    const name = this.expect(IDENTIFIER);
    if (/^(true|false|null)$/.test(name)) {
      return this.at(line, { kind: "literal", value: JSON.parse(name) });
    }
    if (!this.take(/\(/y)) {
      return this.at(line, { kind: "name", name });
    }
    return this.nested("space", () => {
      const args = this.readItems(/(?=\.\.\.|\))/y);
      const spreads = this.take(/\.\.\./y) !== void 0;
      this.expect(/\)/y);
      return this.at(line, { kind: "call", name, args, spreads });
    });
  }
  readItems(end) {
    const items = [];
    while (this.take(end) === void 0) {
      items.push(this.readExpression());
      if (!this.take(/,/y)) {
        this.expect(end);
        break;
      }
    }
    return items;
  }
  readObject(line) {
    const entries = [];
    for (this.skipSpace("space"); !this.match(/\}/y); this.skipSpace("space")) {
      const key = this.readExpression();
      this.expect(/[=:]/y);
      const name = key.kind === "name" ? this.at(key.line, { kind: "literal", value: key.name }) : key;
      entries.push([name, this.readExpression()]);
      this.expect(/,|(?=[\n}])/y);
    }
    return this.at(line, { kind: "object", entries });
  }
  readLoop(line, end) {
    if (!this.take(/for(?=\s+[\p{L}_])/uy)) {
      return void 0;
    }
    const names = readLoopNames(this);
    const over = this.readExpression();
    this.expect(/:/y);
    const first = this.readExpression();
    const key = this.take(/=>/y) ? first : void 0;
    const value = key ? this.readExpression() : first;
    const isGrouped = this.take(/\.\.\./y);
    const filter = this.take(/if\b/y) ? this.readExpression() : void 0;
    this.expect(end);
    const loop = this.at(line, { kind: "for", names, over, key: isGrouped ? void 0 : key, value, filter });
    return isGrouped ? this.call(line, "group", [loop]) : loop;
  }
};

// src/check/sources/terraform/json.ts
var LABELS = { resource: 2, data: 2, module: 1, variable: 1, output: 1, provider: 1 };
var PLAN_SECTIONS = ["variables", "planned_values", "prior_state", "configuration", "checks", "relevant_attributes"];
var PLAN_CHANGES = /^\w+_(changes|drift|invocations)$/;
var NESTED_BLOCKS = ["claim_validations", "impersonation_service_users"];
function entriesOf(node) {
  return node.value instanceof Map ? [...node.value].filter(([key]) => key !== "//") : itemsOf(node).flatMap(entriesOf);
}
function parseTerraformJson(text, file) {
  const hasTemplates = !/\.tfvars\.json$/i.test(file);
  function convert(node) {
    const { line, value } = node;
    if (Array.isArray(value)) {
      return { kind: "tuple", items: value.map(convert), file, line };
    }
    if (value instanceof Map) {
      const entries = [...value].flatMap(convertEntry).map(([key, item]) => [convert({ ...node, value: key }), item]);
      return { kind: "object", entries, file, line };
    }
    if (typeof value !== "string" || !hasTemplates || !/[$%]\{/.test(value)) {
      return { kind: "literal", value, file, line };
    }
    const quoted = value.replace(
      /([$%]\{(?:[^{}]|\{[^{}]*\})*\})|["\\\n]/g,
      (found, code) => code ?? JSON.stringify(found).slice(1, -1)
    );
    return parseHcl(`x = "${quoted}"`, file, line)[0]?.body ?? { kind: "literal", value, file, line };
  }
  function convertEntry([key, item]) {
    if (key === "dynamic" && entriesOf(item).length > 0) {
      return entriesOf(item).map(([label, body]) => [label, dynamicBlock(label, convert(body))]);
    }
    const isOneBlock = NESTED_BLOCKS.includes(key) && item.value instanceof Map;
    return [[key, convert(isOneBlock ? { ...item, value: [item] } : item)]];
  }
  function blocksOf(type2, labels, node) {
    if (Array.isArray(node.value)) {
      return node.value.flatMap((item) => blocksOf(type2, labels, item));
    }
    if (labels.length >= (LABELS[type2] ?? 0)) {
      const body = convert(node.value instanceof Map ? { ...node, value: new Map(entriesOf(node)) } : node);
      return [{ type: type2, labels, body: type2 === "variable" ? withParsedType(body) : body }];
    }
    return entriesOf(node).flatMap(([label, item]) => blocksOf(type2, [...labels, label], item));
  }
  return parseJson(text, file).flatMap(entriesOf).flatMap(
    ([key, node]) => hasTemplates ? blocksOf(key, [], node) : [{ type: "", labels: [key], body: convert(node) }]
  );
}
function withParsedType(body) {
  const type2 = attributeOf(body, "type");
  if (type2?.kind !== "literal") {
    return body;
  }
  return bodyOf(
    [...attributesOf(body), ["type", parseHcl(`x = ${type2.value}`, type2.file, type2.line)[0]?.body ?? type2]],
    body
  );
}
function plannedResources(document) {
  if (!member(document, "terraform_version") || !member(document, "planned_values")) {
    return [document];
  }
  const changes = itemsOf(member(document, "resource_changes")).flatMap((resource) => {
    const change = member(resource, "change");
    const after = member(change, "after");
    return after ? withUnknowns(after, member(change, "after_unknown"), textOf(member(resource, "address")) ?? "") : [];
  });
  const foreign = entriesOf(document).flatMap(
    ([key, node]) => PLAN_SECTIONS.includes(key) || PLAN_CHANGES.test(key) ? [] : node
  );
  return [...changes.length > 0 ? changes : itemsOf(member(document, "planned_values")), ...foreign];
}
function withUnknowns(node, marks, path) {
  if (marks?.value === true) {
    return [{ ...node ?? marks, value: placeholder(path) }];
  }
  if (node === void 0) {
    return [];
  }
  if (Array.isArray(node.value)) {
    return [{ ...node, value: node.value.flatMap((item, n) => withUnknowns(item, itemsOf(marks)[n], path)) }];
  }
  if (!(node.value instanceof Map) || !(marks?.value instanceof Map)) {
    return [node];
  }
  const value = new Map(node.value);
  for (const [key, mark] of marks.value) {
    for (const item of withUnknowns(value.get(key), mark, `${path}.${key}`)) {
      value.set(key, item);
    }
  }
  return [{ ...node, value }];
}

// src/check/sources/mixed-text.ts
var HTML_COMMENT = /<!--.*?(?:-->|$)/gs;
var C_COMMENT = /(?<=(?:^|\n)[ \t]*)\/\*.*?(?:\*\/|$)/gs;
var SURE_COMMENT = /^([^"'`]*?)(?<!\S)(?:#|\/\/)[^"'`]*/;
var FENCE = /^[ \t>]*(```|~~~)/;
var HEADLESS = String.raw`${ANYONE}\s+to\s+${VERB}\s+\S+\s+in\s+(?:${PLACE}|\$)`;
var UNFINISHED = /(\b(to|in|where|all|any|compartment)|[=\\])$/i;
var NEXT_CLAUSE = new RegExp(String.raw`^(where|and|or|to|in)\s+(a(ll|ny)\b|\w+\.|\{|${VERB}|${PLACE})`, "i");
var LEAD = /^[ \t>]*(?:(?:[-*+\u2022]|\d+[.)])[ \t]+)?$/;
var QUOTED2 = [
  [/\\"$/, /(?:[^\\]|\\[^"])*/y],
  [/"$/, /(?:\$\{[^{}\n]*\}|\\.|[^"\\])*/sy],
  [/'$/, /(?:''|'\\''|'"'"'|\\.|[^'\\])*/sy],
  [/`$/, /[^`]*/y],
  [/[\u201c\u201d]$/, /[^\u201c\u201d\n]*/y],
  [/(\||<(br ?\/?|li|td|code|pre|p)>)$/, /(?:(?!<\/|<br)[^|\n])*/y]
];
var EXTENDED_NAME = /\b\w{1,80}(?=\}? {0,9}(\+=? ?f?["'`] ?)?where\b)/gi;
var CONTINUED = /^["'`]\s*(\+\s*[\w"'`(]|\\?\s*f?["']\s*where)/i;
var ASSIGNED_NAME = /\b(\w+) ?:?= ?f?["'`]$/;
function findStatements(original, { isMarkdown }) {
  const text = original.replace(/.+/g, withoutInvisibles).replace(HTML_COMMENT, blankIfEnded).replace(C_COMMENT, blankIfEnded);
  const marks = new RegExp(String.raw`\n|${OPENING}|${HEADLESS}`, "gi");
  const extendedNames = new Set(text.match(EXTENDED_NAME));
  const fencedLines = isMarkdown ? fencedIn(text).split("\n") : [];
  const statements = [];
  let line = 1;
  let segmentStart = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    const start = mark.index;
    if (mark[0] === "\n") {
      line++;
      segmentStart = start + 1;
      continue;
    }
    const isProse = fencedLines[line - 1] === "";
    const before = text.slice(segmentStart, start);
    const { found, end } = readAt({ text, start, before, isProse, isMarkdown, extendedNames });
    const isKept = (one) => isStatement(one.text) || !isProse && /^any-/i.test(one.text);
    for (const one of found.filter(isKept)) {
      statements.push({ text: one.text, line: line + one.line - 1 });
    }
    segmentStart = Math.max(end, start + mark[0].replace(/\n.*/s, "").length);
    line += text.slice(start, segmentStart).split("\n").length - 1;
    marks.lastIndex = segmentStart;
  }
  return statements;
}
function readAt(opening) {
  const { text, start, before, isProse, isMarkdown } = opening;
  const content = QUOTED2.find(([mark]) => mark.test(before.slice(-40).trimEnd()))?.[1];
  const isComment = /(^|\s)(#|\/\/)/.test(before.replace(/"[^"]*"/g, "")) && !(isProse && content);
  if (isComment || !isMarkdown && /\b(assert\w*|expect)\b[^;]*$/i.test(before)) {
    return { found: [], end: endOfLine(text, start) };
  }
  if (content) {
    return readQuoted(opening, content);
  }
  const startsLine = /^\n?$/.test(text.charAt(start - before.length - 1));
  if (isProse && !(startsLine && LEAD.test(before))) {
    return { found: [], end: start };
  }
  const end = endOfBareStatement(text, start);
  return { found: splitStatements(text.slice(start, end)).filter((one) => !isProse || isWhole(one)), end };
}
function readQuoted({ text, start, before, extendedNames }, content) {
  content.lastIndex = start;
  const end = start + (content.exec(text)?.[0].length ?? 1);
  const name = ASSIGNED_NAME.exec(before.slice(-90))?.[1] ?? "";
  const rest = CONTINUED.test(text.slice(end, end + 200)) || extendedNames.has(name) ? placeholder("") : "";
  const found = splitStatements(`${unescaped2(text.slice(start, end))} ${rest}`);
  return { found, end: /["'`]/.test(text.charAt(end)) ? end + 1 : end };
}
function blankIfEnded(comment) {
  return /(-->|\*\/)$/.test(comment) ? comment.replace(/.+/g, "") : comment;
}
function codeOf(text) {
  return text.replace(/.+/g, (line) => withoutInvisibles(line).replace(SURE_COMMENT, "$1"));
}
function fencedIn(text) {
  let isFenced = false;
  return text.replace(/.+/g, (line) => {
    isFenced = isFenced !== FENCE.test(line);
    return isFenced ? line : "";
  });
}
function endOfLine(text, position) {
  const end = text.indexOf("\n", position);
  return end < 0 ? text.length : end;
}
function endOfBareStatement(text, start) {
  let end = start;
  let depth = 0;
  let last = "";
  for (let position = start; position < text.length; position = endOfLine(text, position) + 1) {
    const line = text.slice(position, endOfLine(text, position)).trim();
    if (line === "" || COMMENT2.test(line)) {
      continue;
    }
    const goesOn = depth > 0 || UNFINISHED.test(last) || NEXT_CLAUSE.test(line) || /^(where$|\{(?![{%]))/i.test(line);
    if (position > start && (FENCE.test(line) || KEYWORD.test(line) || !goesOn)) {
      break;
    }
    const code = line.replace(/'[^']*'|(#|\/\/).*/g, (found) => found.startsWith("'") ? "''" : "").trimEnd();
    depth += code.split("{").length - code.split("}").length;
    end = endOfLine(text, position);
    last = code.slice(-20);
  }
  return end;
}
function isWhole(statement) {
  const grant = parseStatement(statement);
  return !("problem" in grant) && (grant.where === void 0 || /\swhere\s/i.test(statement.text));
}
function unescaped2(text) {
  return text.replace(/'\\''|'"'"'|(?<![=(,] ?)''|''(?=[\w$<])/g, "'").replace(/\\[nrt]/g, " ").replace(/\\(.)/gs, "$1");
}

// src/check/sources/tree-reader.ts
var TRUST_KEYS = [
  "oauthClients",
  "allowImpersonation",
  "impersonatingResource",
  "claimValidations",
  "publicKeyEndpoint"
];
var WORTH_READING = new RegExp(`${EFFECT}|define|any-|federated|trust|impersonat|validations`, "i");
var BARE_CONDITION = /^\s*(where\s+)?((all|any)\s*\{\s*)*(request|target)\./i;
var TESTS_PRINCIPAL = /request\.(principal|user|groups|instance)\./i;
var TRUST_NAME = /^\S*trust\S*$/i;
var TreeReader = class {
  visited = /* @__PURE__ */ new WeakSet();
  found;
  options;
  hasTrust = false;
  trustNames = [];
  constructor(found, options = {}) {
    this.found = found;
    this.options = options;
  }
  read(root, policy) {
    this.visit(root, { policy, isBesideCondition: false });
    for (const name of this.trustNames.splice(0).filter(() => !this.hasTrust)) {
      this.found.addMentions(name, `${name.value}`);
    }
  }
  /** Reads text that is no plain policy, such as a script or a page. */
  readMixedText(place, { isMarkdown } = { isMarkdown: false }) {
    const text = `${place.value}`;
    const code = codeOf(text);
    this.addStatements(place, findStatements(text, { isMarkdown }), isMarkdown ? fencedIn(code) : code);
  }
  visit(node, context) {
    if (this.visited.has(node)) {
      return;
    }
    this.visited.add(node);
    if (node.value instanceof Map) {
      this.visitMap(node, node.value, context);
    } else if (typeof node.value === "string" && WORTH_READING.test(node.value)) {
      this.visitText(node, node.value, context);
    }
    for (const item of Array.isArray(node.value) ? node.value : []) {
      this.visit(item, context);
    }
  }
  visitMap(node, entries, { policy }) {
    const name = textOf(member(node, "name") ?? member(node, "displayName"));
    const enclosing = member(node, "statements") ? name ?? policy : policy;
    const isBesideCondition = !member(node, "compartmentId") && [...entries].some(isCondition);
    this.addTrust(node);
    this.addGroup(node, name);
    if (!isBesideCondition) {
      this.addPolicy(node, enclosing);
    }
    for (const [key, item] of entries) {
      this.visitKey(key, item, { policy, isBesideCondition });
      if (typeof item.value === "string" && isProseKey(key)) {
        this.noteProse(node, key, item);
      } else {
        this.visit(item, { policy: member(item, "statements") ? key : enclosing, isBesideCondition });
      }
    }
  }
  /** Prose that is a statement may be used as one, unless it describes a policy. */
  noteProse(parent, key, item) {
    if (isStatement(`${item.value}`) && !(key === "description" && member(parent, "statements"))) {
      this.found.addMentions(item, `${item.value}`);
    }
  }
  /** In YAML, a colon and a space turn the start of a statement into a key. */
  visitKey(key, item, context) {
    if (isStatement(key) || MENTION.test(key)) {
      this.visit({ ...item, value: isStatement(key) ? `${key} ${placeholder("")}` : key }, context);
    }
  }
  visitText(node, text, { policy, isBesideCondition }) {
    if (TRUST_NAME.test(text)) {
      this.trustNames.push(node);
      return;
    }
    const statements = opensStatement(text) ? splitStatements(text).filter((one) => isStatement(one.text)) : findStatements(text, { isMarkdown: !text.includes("\n") });
    const mayGetCondition = (one) => isBesideCondition && !/\swhere\s/i.test(one.text);
    const completed = statements.map(
      (one) => mayGetCondition(one) ? { ...one, text: `${one.text} where ${placeholder("condition")}` } : one
    );
    this.addStatements(node, completed, codeOf(text), policy);
  }
  /** In a policy, each item counts, also one that is misspelt or that a template has yet to fill in. */
  addPolicy(node, policy) {
    const list2 = member(node, "statements");
    const items = list2 && textOf(list2) ? [list2] : itemsOf(list2);
    if (!member(node, "compartmentId") && !itemsOf(list2).some((item) => isStatement(textOf(item) ?? ""))) {
      return;
    }
    for (const item of items.filter(textOf)) {
      this.visited.add(item);
      this.addStatements(item, splitStatements(`${item.value}`), codeOf(`${item.value}`), policy);
    }
  }
  addStatements(place, statements, code, policy) {
    const { file, line, keepsLines = false } = place;
    const judged = /* @__PURE__ */ new Map();
    for (const one of statements) {
      this.found.addOnce({ file, policy, keepsLines, text: one.text, line: keepsLines ? line + one.line - 1 : line });
      for (const [offset, part] of one.text.split("\n").entries()) {
        addTo(judged, one.line - 1 + offset, part);
      }
    }
    const count = (text = "") => text.split(NAMES_ANYONE).length;
    const rest = code.split("\n").map((text, index) => judged.has(index) && count(judged.get(index)?.join()) >= count(text) ? "" : text);
    this.found.addMentions(place, rest.join("\n"));
  }
  addGroup(node, name) {
    const rule = member(node, "matchingRule");
    if (rule && textOf(rule)) {
      const ids = ["id", "ocid"].flatMap((key) => textOf(member(node, key)) ?? []);
      const text = withPlainPlaceholders(`${rule.value}`);
      this.found.groups.push({ name: name && withPlainPlaceholders(name), ids, rule: text });
      this.visited.add(rule);
    }
  }
  addTrust(node) {
    if (!member(node, "issuer")) {
      return;
    }
    const hasTrustKey = TRUST_KEYS.some((key) => member(node, key));
    if (this.options.expectsTrusts || hasTrustKey && member(node, "type")) {
      this.found.addTrust({ ...placeTrust(node), apply: this.options.apply }, node);
      this.hasTrust = true;
    } else if (hasTrustKey) {
      this.found.addMention(node, "a part of a propagation trust");
    }
  }
};
function isCondition([key, node]) {
  const texts = Array.isArray(node.value) ? node.value.map(textOf) : [textOf(node)];
  return !isProseKey(key) && texts.some((text) => text && BARE_CONDITION.test(text) && TESTS_PRINCIPAL.test(text));
}
function placeTrust(node) {
  const fields = plainValue(node, 3, withPlainPlaceholders);
  const raw = new Map(Object.entries(fields).map(([key, value]) => [plainKey(key), value]));
  const trust = readTrust(fields);
  const endpoint = textOf(member(node, "idcsEndpoint"));
  return {
    trust,
    domain: endpoint ?? (trust.domainOcid && !isPlaceholder(trust.domainOcid) ? trust.domainOcid : node.file),
    raw: (field) => raw.get(plainKey(field)),
    placeOf: (field, index) => {
      const value = member(node, field);
      const { file, line } = Array.isArray(value?.value) && value.value[index ?? -1] || value || node;
      return { file, line, policy: trust.name, startLine: file === node.file ? node.line : line };
    }
  };
}

// src/check/sources/yaml.ts
async function parseYaml(text, file, linesBefore = 0) {
  const { isAlias, isMap, isScalar, isSeq, LineCounter, parseAllDocuments } = await Promise.resolve().then(() => __toESM(require("./yaml.cjs")));
  const lineCounter = new LineCounter();
  const lineAt = (offset = 0) => lineCounter.linePos(offset).line + linesBefore;
  const anchors = /* @__PURE__ */ new Map();
  function convert(source, depth) {
    const line = lineAt(source?.range?.[0]);
    const aliased = isAlias(source) ? anchors.get(source.source) : void 0;
    if (depth + (aliased?.height ?? 0) > MAX_DEPTH) {
      throw tooDeep(file, line);
    }
    const measured = isAlias(source) ? aliased : measure(source, line, depth);
    if (measured === void 0) {
      throw badFile(file, `has an alias at line ${line} that names no finished anchor. Mend it.`);
    }
    if (measured.size > 2 * MAX_DOCUMENT_BYTES) {
      throw badFile(file, `is over the limit on size at line ${line}, with its aliases written out. Check the file.`);
    }
    const { anchor } = source ?? {};
    if (anchor) {
      anchors.set(anchor, measured);
    }
    return measured;
  }
  function measure(source, line, depth) {
    const measured = { node: { file, line, value: null }, size: 1, height: 0 };
    const child = (item) => {
      const { node, size, height } = convert(item, depth + 1);
      measured.size += size;
      measured.height = Math.max(measured.height, height + 1);
      return node;
    };
    if (isSeq(source)) {
      measured.node.value = source.items.map(child);
    } else if (isMap(source)) {
      const entries = source.items.map(({ key, value }) => [String(child(key).value), child(value)]);
      measured.node.value = new Map([...entries.flatMap(mergedEntries), ...entries.filter(([key]) => key !== "<<")]);
    } else if (isScalar(source)) {
      measured.node = scalarAt(measured.node, source);
      measured.size += String(measured.node.value).length;
    }
    return measured;
  }
  return parseAllDocuments(withPlainSpaces(text), { lineCounter, uniqueKeys: false, prettyErrors: false }).map(
    ({ errors: [error2], contents }) => {
      if (error2?.code === "RESOURCE_EXHAUSTION") {
        throw tooDeep(file, lineAt(error2.pos[0]));
      }
      if (error2) {
        throw new WrongSyntax(file, `is not YAML at line ${lineAt(error2.pos[0])} (${error2.code}). Mend that line.`);
      }
      return convert(contents, 0).node;
    }
  );
}
function scalarAt({ file, line }, { type: type2 = "", value }) {
  const plain = typeof value === "object" && value ? String(value) : value;
  return { file, line: type2.startsWith("BLOCK") ? line + 1 : line, value: plain, keepsLines: type2 === "BLOCK_LITERAL" };
}
function withPlainSpaces(text) {
  return text.replace(new RegExp("^[\\p{Zs}-]*([\\w-]+:\\p{Zs}+)?", "gmu"), (lead) => lead.replace(new RegExp("\\p{Zs}", "gu"), " "));
}
function mergedEntries([key, node]) {
  if (key !== "<<") {
    return [];
  }
  const maps = Array.isArray(node.value) ? itemsOf(node).toReversed() : [node];
  return maps.flatMap(({ value }) => value instanceof Map ? [...value] : []);
}

// src/check/sources/document.ts
var STDIN = "(stdin)";
var MARKDOWN = /\.(md|markdown|mdx|rst|adoc)$/i;
var UNTELLING = /(^|[/\\])\.?[^./\\]*$|\.(txt|policy|out)$/i;
var YAML = /\.ya?ml$/i;
var TEST_FILES = [
  /\.tftest\.(hcl|json)$|_test\.(go|py|rb)$|(^|[/\\])test_\w+\.py$/,
  /\.(test|spec)\.[cm]?[jt]sx?$|Tests?\.(java|cs|kt)$/
];
var MAX_YAML_MARKS = 2e5;
function textIn({ name, text }) {
  return text ?? decodeText(readBytes(name === STDIN ? "/dev/stdin" : name, name, MAX_DOCUMENT_BYTES), name);
}
function refuse(error2, { name, target }, found) {
  if (!(error2 instanceof Failure) || target) {
    throw error2;
  }
  if (!found.findings.some(({ file }) => file === name)) {
    found.findings.push(notRead(name, `This file was not read: ${error2.message}`));
  }
}
function isTerraform(text, name) {
  const opensBlock = /^(resource "\w+" "[^"]+"|locals|(module|variable) "[^"]+") \{/m;
  return /\.hcl$/i.test(name) || UNTELLING.test(name) && opensBlock.test(text) && !text.includes("```");
}
async function readDocument(text, { name, target }, found) {
  const options = { expectsTrusts: target?.holds === "trust" };
  const reader = new TreeReader(found, options);
  const trees = MARKDOWN.test(name) ? void 0 : await parseTrees(withoutFences(text), name, target);
  if (trees && /\.ipynb$/i.test(name) && member(trees[0], "cells")) {
    readNotebook(trees, reader);
  } else if (trees) {
    readTrees(trees, reader, found);
  } else if (!MARKDOWN.test(name) && isPlainPolicy(text)) {
    for (const statement of splitStatements(text)) {
      found.addOnce({ ...statement, file: name, policy: void 0, keepsLines: true });
    }
  } else {
    const isMarkdown = MARKDOWN.test(name) || UNTELLING.test(name) && /^```/m.test(text);
    const value = isMarkdown ? await readFencedTrusts(text, name, found, options) : text;
    reader.readMixedText({ file: name, line: 1, value, keepsLines: true }, { isMarkdown });
  }
}
function isTestFile(name) {
  return TEST_FILES.some((pattern) => pattern.test(name));
}
function readTrees(trees, reader, found) {
  for (const [index, tree] of trees.entries()) {
    const own = member(tree, "terraform_version") ? new TreeReader(found, { apply: `${tree.file} ${index}` }) : reader;
    for (const part of plannedResources(tree)) {
      own.read(part);
    }
  }
}
function readNotebook(trees, reader) {
  for (const cell of trees.flatMap((tree) => itemsOf(member(tree, "cells")))) {
    const source = member(cell, "source");
    const [first = source, second, ...rest] = itemsOf(source);
    const value = [first, second, ...rest].map((line) => textOf(line) ?? "").join("");
    const isMarkdown = textOf(member(cell, "cell_type")) === "markdown";
    if (first) {
      reader.readMixedText({ ...first, value, keepsLines: second?.line === first.line + 1 }, { isMarkdown });
    }
  }
}
async function parseTrees(text, name, target) {
  const isYaml = YAML.test(name) || UNTELLING.test(name) && /^[ -]*(statements|issuer):(\s|$)/m.test(text);
  const isJson = /\.(json[cl]?|ipynb|ndjson|tfstate)$/i.test(name) || UNTELLING.test(name);
  try {
    if (looksLikeJson(text) && !YAML.test(name)) {
      return parseJson(text, name);
    }
    if (isYaml) {
      return suitsYamlParser(text) ? await parseYaml(text, name) : void 0;
    }
  } catch (error2) {
    const isTemplate2 = /\{\{|\{%|<%|[$%]\{/.test(text) && error2 instanceof WrongSyntax;
    if ((isYaml || isJson || target?.holds) && !isTemplate2) {
      throw error2;
    }
    return void 0;
  }
  return target?.holds === "trust" ? parseJson(text, name) : void 0;
}
function suitsYamlParser(text) {
  return !/^\s*(\{\{|\{%|<%)/m.test(text) && text.split(/[\n,[{]|- /, MAX_YAML_MARKS + 1).length <= MAX_YAML_MARKS;
}
async function readFencedTrusts(text, name, found, options) {
  const pieces = text.split(/^(```\w*[ \t]*)(\n.*?^)(```)/ms);
  let linesBefore = 0;
  for (const [index, piece] of pieces.entries()) {
    const trees = index % 4 === 2 && TRUST_FIELD.test(piece) ? await parseYaml(piece, name, linesBefore).catch(() => []) : [];
    if (trees.length > 0 && trees.every(({ value }) => typeof value === "object")) {
      const reader = new TreeReader(found, { ...options, apply: `${name} ${index}` });
      for (const tree of trees) {
        reader.read(tree);
      }
      pieces[index] = piece.replace(/[^\n]/g, "");
    }
    linesBefore += piece.split("\n").length - 1;
  }
  return pieces.join("");
}

// src/check/sources/exclude.ts
var import_ignore = __toESM(require_ignore());
function excluder(globs) {
  const patterns = (0, import_ignore.default)({ ignorecase: false, allowRelativePaths: true });
  for (const glob2 of globs) {
    patterns.add({ pattern: asPattern(glob2), mark: glob2 });
  }
  return (path) => {
    const { ignored, rule } = patterns.test((0, import_node_path.relative)(".", path).split(import_node_path.sep).join("/"));
    return ignored ? rule?.mark : void 0;
  };
}
function asPattern(glob2) {
  return ((0, import_node_path.isAbsolute)(glob2) && isInside(glob2, ".") ? `/${(0, import_node_path.relative)(".", glob2)}` : glob2).replaceAll("\\", "/").replace(/^(!?)\.\//, "$1/").replace(/\/\*\*(?=[^/])/g, "/**/*");
}

// src/check/sources/folder.ts
var DOWNLOADED = /^(node_modules|site-packages|ansible_collections|__pycache__)$/;
var HIDDEN_CACHE = /^\.(git|terraform|terragrunt-cache|external_modules|cache|tox)$/;
var MARKERS = ["pyvenv.cfg", "CACHEDIR.TAG"];
var VENDOR_MARKERS = ["modules.txt", "autoload.php"];
var PICTURE = /\.(svg|drawio|excalidraw|pdf)$/i;
function walkFolder(root, found) {
  const files = [];
  const folders = [root];
  for (const folder of folders) {
    for (const entry of entriesIn(folder, found)) {
      const path = (0, import_node_path.join)(folder, entry.name);
      if (entry.isSymbolicLink()) {
        found.links.push(path);
      } else if (entry.isFile() && !PICTURE.test(path)) {
        files.push(path);
      } else if (entry.isDirectory() && isEntered(path, entry.name, found)) {
        folders.push(path);
      }
    }
  }
  return files;
}
function entriesIn(folder, found) {
  try {
    return (0, import_node_fs.readdirSync)(folder, { withFileTypes: true }).sort((a, b) => a.name < b.name ? -1 : 1);
  } catch {
    found.findings.push(notRead(folder, "This folder cannot be listed."));
    return [];
  }
}
function isEntered(path, name, found) {
  if (DOWNLOADED.test(name) || HIDDEN_CACHE.test(name)) {
    return false;
  }
  const isMarked = (name === "vendor" ? VENDOR_MARKERS : MARKERS).some((file) => (0, import_node_fs.existsSync)((0, import_node_path.join)(path, file)));
  if (isMarked) {
    addTo(found.leftOut, "as a tool's own folder", path);
  }
  return !isMarked;
}

// src/check/sources/hints.ts
var BLANK = "[$%<{]";
var HINT = new RegExp(
  [
    MENTION.source,
    String.raw`\b${EFFECT}\s[^"]{1,400}?\bto\s+(${VERB}\s|${BLANK})[^"]{0,400}?\bin\s+(${PLACE}|any-|${BLANK})`,
    String.raw`\b${EFFECT}\s+(dynamic-group\s|group\s+[$%{])`,
    String.raw`\bdefine\s+(${PLACE}|group|dynamic-group)\s+\S+\s+as\s`,
    'oci_identity_policy|matching[-_]?rule"?\\s*[:=]',
    TRUST_FIELD_NAME,
    "public[-_]?key[-_]?endpoint|oci-rpst accept"
  ].join("|"),
  "i"
);
var TEXT_FILE = /\.(tf|tofu|tfvars|hcl|json|ya?ml|sh|py|[jt]s|md|txt|policy)$/i;
var chunk = Buffer.alloc(1024 * 1024);
var OVERLAP = 4096;
function mayHoldPolicy(path, see) {
  let hasHint = false;
  try {
    for (const text of chunksOf(path)) {
      hasHint ||= HINT.test(text.replace(/\xc2?\xa0|\\[nt]/g, " ").replace(/[\x80-\xff]/g, ""));
      see(text);
    }
    return hasHint;
  } catch {
    return true;
  }
}
function* chunksOf(path) {
  const descriptor = (0, import_node_fs.openSync)(path, "r");
  try {
    for (let position = 0, length = chunk.length; length === chunk.length; position += chunk.length - OVERLAP) {
      length = (0, import_node_fs.readSync)(descriptor, chunk, 0, chunk.length, position);
      const bytes = chunk.toString("latin1", 0, length);
      const isText2 = TEXT_FILE.test(path) || /^(\xff\xfe|\0\0\xfe\xff)/.test(bytes);
      if (!isText2 && bytes.slice(0, OVERLAP).includes("\0\0\0")) {
        return;
      }
      yield bytes.replaceAll("\0", "");
    }
  } finally {
    (0, import_node_fs.closeSync)(descriptor);
  }
}

// src/check/sources/inventory.ts
var Inventory = class {
  statements = [];
  trusts = [];
  groups = [];
  /** These report what could not be read. */
  findings = [];
  /** These lines name something that could open access, and are part of nothing that was judged. */
  mentions = /* @__PURE__ */ new Map();
  /** This counts what Terraform's files define, though it may give no statement or trust. Such files were read. */
  unapplied = { policies: 0, trusts: 0 };
  acceptances = [];
  links = [];
  /** These files were left out on purpose. The key is the reason. */
  leftOut = /* @__PURE__ */ new Map();
  /** For each named file that gave no trust or definition, this holds its statements. */
  named = /* @__PURE__ */ new Map();
  seen = /* @__PURE__ */ new Set();
  /** A template may give one statement many times. Of those that are wholly unknown, one for a line is enough. */
  addOnce(statement) {
    const key = `${statement.file}
${statement.line}
${isPlaceholder(statement.text) || statement.text}`;
    if (!this.seen.has(key)) {
      this.statements.push(statement);
    }
    this.seen.add(key);
  }
  /** Several scenarios may give the same trust. */
  addTrust(placed, { file, line }) {
    const key = `${file}
${line}
${JSON.stringify(placed.trust)}`;
    if (placed.apply === void 0 || !this.seen.has(key)) {
      this.trusts.push(placed);
    }
    this.seen.add(key).add(`${file}:${line}`);
  }
  hasTrustAt({ file, line }) {
    return this.seen.has(`${file}:${line}`);
  }
  addMention({ file, line }, what, key = `${file}:${line}`) {
    this.mentions.set(key, this.mentions.get(key) ?? { file, line, what });
  }
  /** Programs repeat a type's name on many lines, so a file gets one note for all of those. */
  addMentions({ file, line, keepsLines }, code) {
    for (const [index, text] of hasMention(code) ? code.split("\n").entries() : []) {
      if (hasMention(text)) {
        const place = { file, line: keepsLines ? line + index : line };
        this.addMention(place, namedIn(text), NAMES_ANYONE.test(text) ? void 0 : file);
      }
    }
  }
  counts() {
    const { statements, trusts, groups, unapplied } = this;
    return {
      statements: statements.length,
      trusts: trusts.length + unapplied.trusts,
      definitions: groups.length + unapplied.policies
    };
  }
};

// src/check/sources/own-report.ts
var LAST_LINE = /(^|\n)\d+ errors? and \d+ warnings? in \d+ trusts? and .*\s*$/;
var FINDING = /^.*: (error|warning|note) \[[a-z-]+\] .*/;
var SUBJECT2 = `  (Policy "[^"]*": )?(${EFFECT}|define|any-user|any-group) .*`;
var FINDING_WITH_SUBJECT = new RegExp(`${FINDING.source}
${SUBJECT2}`, "gim");
var JSON_MARK = /"linksNotFollowed":|"driver": ?\{\s*"name": ?"oci-rpst"/;
function isOwnReport(text) {
  const json = JSON_MARK.test(text) ? parseObject(text) : void 0;
  if (json === void 0 && !LAST_LINE.test(text.slice(-1e3))) {
    return false;
  }
  const rest = json ? JSON.stringify(json, withoutQuotation) : text.replace(FINDING_WITH_SUBJECT, "");
  return !holdsStatement(rest.replace(/\\[nt]/g, " ")) && !TRUST_FIELD.test(rest);
}
function withoutQuotation(_key, value) {
  const isFinding = isObject(value) && "message" in value && ("ruleId" in value || "rule" in value && "fix" in value);
  return isFinding ? { ...value, statement: void 0, message: void 0 } : value;
}

// src/check/sources/terraform/references.ts
var BLOCK_TYPES = new Map(Object.entries({ var: "variable", local: "local", module: "module" }));
var POLICY_FIELD = /^(statements|issuer|matching_?rule)$/i;
var summaries = /* @__PURE__ */ new WeakMap();
function blockTypeOf(name) {
  return BLOCK_TYPES.get(name) ?? `resource.${name}`;
}
function summaryOf2(expression) {
  const known = summaries.get(expression);
  if (known) {
    return known;
  }
  const nodes = nodesIn(expression);
  const fillers = new Set(nodes.flatMap(fillersIn));
  const result = {
    hasPolicyText: nodes.some(isPolicyText),
    references: nodes.flatMap(addressOf),
    switches: nodes.filter((node) => !fillers.has(node)).flatMap(addressOf)
  };
  summaries.set(expression, result);
  return result;
}
function isPolicyText(node) {
  const text = node.kind === "literal" && typeof node.value === "string" ? node.value : "";
  return text !== "" && (MENTION.test(text) || POLICY_FIELD.test(text) || holdsStatement(`${text} $`));
}
function addressOf(node) {
  if (node.kind !== "get" || node.target.kind !== "name" || node.key.kind !== "literal") {
    return [];
  }
  return [`${blockTypeOf(node.target.name)}.${node.key.value}`];
}
function fillersIn(node) {
  return node.kind === "template" && node.parts.some((part) => part.kind === "literal" && part.value) ? node.parts : [];
}

// src/check/sources/terraform/configuration.ts
var TERRAFORM_FILE = /\.(tf|tofu|tfvars)(\.json)?$/i;
var VARIABLES_FILE = /\.tfvars(\.json)?$/i;
var OVERRIDE_FILE = /(^|_)override\.(tf|tofu)(\.json)?$/;
var POLICY_TYPE = "oci_identity_policy";
var TRUST_TYPE = "oci_identity_domains_identity_propagation_trust";
function isInModule(file) {
  return TERRAFORM_FILE.test(file) && !VARIABLES_FILE.test(file);
}
function addressOf2({ type: type2, labels }) {
  return [type2, ...labels].join(".");
}
function addedAttributes({ type: type2, labels: [resourceType = ""] }) {
  if (type2 !== "resource" || resourceType === POLICY_TYPE) {
    return type2 === "resource" ? ["compartment_id"] : [];
  }
  if (resourceType === TRUST_TYPE) {
    return ["domain_ocid"];
  }
  return /^oci_identity_.*dynamic/.test(resourceType) ? ["id", "ocid"] : [];
}
function holdsPolicy(block) {
  return summaryOf2(block.body).hasPolicyText || addedAttributes(block).length > 0;
}
function mergeFiles(folder, files) {
  const isOverride = ({ name }) => OVERRIDE_FILE.test((0, import_node_path.basename)(name));
  const blocks = /* @__PURE__ */ new Map();
  const read2 = files.filter((file) => file !== void 0);
  for (const file of read2.sort((a, b) => Number(isOverride(a)) - Number(isOverride(b)))) {
    for (const block of file.blocks.flatMap(splitLocals)) {
      const address = addressOf2(block);
      const earlier = blocks.get(address);
      if (earlier && !isOverride(file)) {
        blocks.set(`${address} ${blocks.size}`, block);
      }
      blocks.set(address, earlier ? (isOverride(file) ? overridden : repeated)(earlier, block) : block);
    }
  }
  const all = [...blocks.values()];
  const uses = all.flatMap((block) => summaryOf2(block.body).references.map((address) => ({ address, block })));
  return {
    folder,
    blocks,
    users: groupBy(uses, ({ address }) => address),
    switches: new Set(all.flatMap(({ body }) => summaryOf2(body).switches)),
    callees: /* @__PURE__ */ new Map(),
    calls: [],
    policyBlocks: all.filter(holdsPolicy),
    isEntered: false,
    hasUnreadFile: files.includes(void 0)
  };
}
function splitLocals(block) {
  return block.type === "locals" ? attributesOf(block.body).map(([name, body]) => ({ type: "local", labels: [name], body })) : [block];
}
function overridden({ body }, override) {
  const attributes = new Map([...attributesOf(body), ...attributesOf(override.body)]);
  return override.type === "local" ? override : { ...override, body: bodyOf([...attributes], body) };
}
function repeated(first, { type: type2, body }) {
  if (type2 === "local") {
    return { ...first, body: { ...body, kind: "call", name: "either", args: [first.body, body] } };
  }
  return type2 === "variable" ? { ...first, body: bodyOf([], body) } : first;
}

// src/check/sources/terraform/value.ts
var scalar = (origin, value) => ({ kind: "scalar", origin, value });
var certain = (value) => ({ value, isCertain: true });
var optional = (item) => ({ ...item, isCertain: false });
var isText = (value) => value.kind === "scalar" || value.kind === "partial";
var isError = (value) => value.kind === "unknown" && value.isError === true;
var isCertain = (item) => item.isCertain;
function unknown(origin, name = "", sources = []) {
  return { kind: "unknown", origin, name, sources };
}
function textOf2(value) {
  return isText(value) && value.value !== null ? `${value.value}` : void 0;
}
function sureValueOf({ value, isCertain: isCertain2 }) {
  return isCertain2 || value.kind === "unknown" ? value : unknown(value.origin, "", [value]);
}
function keyOf(value) {
  return value.kind === "scalar" ? textOf2(value) : void 0;
}
function list(origin, items) {
  return { kind: "list", origin, items };
}
function mapping(origin, elements) {
  const entries = /* @__PURE__ */ new Map();
  const loose = [];
  const laterLoose = /* @__PURE__ */ new Map();
  for (const element of elements.toReversed()) {
    const name = keyOf(element.key);
    if (name === void 0 || !(element.isCertain || entries.has(name))) {
      loose.push(optional(element));
      const later = laterLoose.get(name);
      laterLoose.set(name, later ? unknown(origin, "", [element.value, later]) : element.value);
    } else if (!entries.has(name)) {
      const rivals = [laterLoose.get(void 0), laterLoose.get(name)].filter((rival) => rival !== void 0);
      entries.set(name, rivals.length === 0 ? element.value : unknown(origin, "", [element.value, ...rivals]));
    }
  }
  const sorted = new Map([...entries].sort(([a], [b]) => a < b ? -1 : 1));
  return { kind: "map", origin, entries: sorted, loose };
}
function record(origin, members) {
  return mapping(
    origin,
    Object.entries(members).map(([key, value]) => ({ key: scalar(origin, key), value, isCertain: true }))
  );
}
function oneOf(origin, options) {
  const collections = options.filter((option) => !isText(option));
  if (options.some(({ kind }) => kind === "list")) {
    return list(origin, collections.flatMap(itemsIn).map(optional));
  }
  if (options.some(({ kind }) => kind === "map")) {
    return mapping(origin, collections.flatMap(elementsOf).map(optional));
  }
  return { ...unknown(origin, "", options), isOneOfSources: true };
}
function elementsOf(over) {
  const { origin } = over;
  if (over.kind === "map") {
    const known = [...over.entries].map(([key, value]) => ({ key: scalar(origin, key), value, isCertain: true }));
    return [...known, ...over.loose];
  }
  if (over.kind !== "list") {
    const name = over.kind === "unknown" ? over.name : "";
    const key = unknown(origin, name && `${name}.key`, [over]);
    return [{ key, value: unknown(origin, name, [over]), isCertain: false }];
  }
  const knowsPositions = over.items.every(isCertain);
  const positionOf = (index) => knowsPositions ? scalar(origin, index) : unknown(origin);
  return over.items.map(({ value, isCertain: isCertain2 }, n) => ({ key: over.isSet ? value : positionOf(n), value, isCertain: isCertain2 }));
}
function itemsIn(value) {
  return value.kind === "list" ? value.items : elementsOf(value);
}
function memberOf(target, key, origin, spelling = "") {
  const name = keyOf(key);
  const missing = { ...unknown(origin), isError: true };
  if (isText(target) || isError(target)) {
    return missing;
  }
  if (target.kind === "unknown") {
    return name === void 0 ? unknown(origin, `${target.name}[${spelling}]`, [target]) : memberOfUnknown(target, name);
  }
  if (name !== void 0 && target.kind === "map" && (target.entries.has(name) || target.loose.length === 0)) {
    return target.entries.get(name) ?? missing;
  }
  if (name !== void 0 && target.kind === "list" && !target.isSet && target.items.every(isCertain)) {
    return target.items[Number(name)]?.value ?? missing;
  }
  const mayFit = (element) => name === void 0 || (keyOf(element.key) ?? name) === name;
  const options = elementsOf(target).filter(mayFit).map(({ value }) => value);
  const areLists = options.every(({ kind }) => kind === "list") && options.some((one) => itemsIn(one).length > 0);
  return areLists ? oneOf(origin, options) : unknown(origin, "", options);
}
function memberOfUnknown(target, name) {
  const own = target.member?.(name);
  if (own) {
    return own;
  }
  const pending = /* @__PURE__ */ new Set([target]);
  const sources = [];
  for (const value of pending) {
    const member2 = value.kind === "map" ? value.entries.get(name) : value.kind === "unknown" && value.member?.(name);
    const inner = member2 ? [] : containersIn(value);
    if (inner.length === 0) {
      sources.push(member2 || value);
    }
    for (const one of inner) {
      pending.add(one);
    }
  }
  const suffix = name === "0" || target.name === "" ? "" : `.${name}`;
  return unknown(target.origin, `${target.name}${suffix}`, sources);
}
function containersIn(value) {
  if (value.kind === "unknown") {
    return value.mayExtend ? [] : value.sources;
  }
  const inner = isText(value) ? [] : itemsIn(value).map((item) => item.value);
  return value.kind === "list" || !inner.some(isText) ? inner : [];
}
function valuesIn(roots, enters = () => true) {
  const seen = new Set(roots);
  for (const value of seen) {
    for (const inner of enters(value) ? partsOf(value) : []) {
      seen.add(inner);
    }
  }
  return [...seen];
}
function partsOf(value) {
  switch (value.kind) {
    case "scalar":
    case "partial":
      return value.sources ?? [];
    case "unknown":
      return value.outputs?.() ?? value.sources;
    case "list":
      return value.items.map((item) => item.value);
    case "map":
      return elementsOf(value).flatMap(({ key, value: value2 }) => opensStatement(textOf2(key) ?? "") ? [key, value2] : value2);
  }
}

// src/check/sources/terraform/conversion.ts
function truthOf(value) {
  const text = value.kind === "scalar" ? `${value.value}` : "";
  return text === "true" || text === "false" ? text === "true" : void 0;
}
function toPrimitive(type2, value) {
  const text = textOf2(value);
  if (value.kind !== "scalar" || text === void 0) {
    return value.kind === "list" || value.kind === "map" || value.kind === "partial" && type2 !== "string" ? void 0 : value;
  }
  const results = {
    string: text,
    number: /^\d{1,15}$/.test(text) ? Number(text) : void 0,
    bool: truthOf(value)
  };
  const result = results[type2];
  return result === void 0 ? void 0 : { ...value, value: result, mayBeText: false };
}
function distinct2(origin, items) {
  const isExact = (item) => item.isCertain && item.value.kind === "scalar";
  const unique = new Map(items.map((item) => [isExact(item) ? textOf2(item.value) : item.value, item]));
  const kept = [...unique.values()].map((item) => unique.size === 1 || isExact(item) ? item : optional(item));
  return list(origin, kept);
}
function toSet(origin, value) {
  const sorted = distinct2(origin, itemsIn(value)).items.sort(
    (a, b) => `${textOf2(a.value)}` < `${textOf2(b.value)}` ? -1 : 1
  );
  const isOrdered = ({ value: value2 }) => value2.kind === "scalar" && typeof value2.value === "string";
  const items = sorted.map((item) => sorted.length === 1 || isOrdered(item) ? item : optional(item));
  return { ...list(origin, items), isSet: true };
}
var unifiedValues = /* @__PURE__ */ new WeakMap();
function unified(value) {
  if (value.kind === "scalar" && typeof value.value !== "string" && !isNull(value)) {
    return { ...value, mayBeText: true };
  }
  if (value.kind !== "list" && value.kind !== "map") {
    return value;
  }
  const result = unifiedValues.get(value) ?? withEach(value, unified);
  unifiedValues.set(value, result).set(result, result);
  return result;
}
function withEach(collection, convert) {
  const converted = (item) => ({ ...item, value: convert(item.value) });
  if (collection.kind === "list") {
    return { ...collection, items: collection.items.map(converted) };
  }
  const entries = new Map([...collection.entries].map(([key, value]) => [key, convert(value)]));
  return { ...collection, entries, loose: collection.loose.map(converted) };
}
function applyType(value, type2, evaluate2) {
  const { origin } = value;
  const name = type2?.kind === "name" || type2?.kind === "call" ? type2.name : "";
  if (type2 === void 0 || name === "any" || value.kind === "unknown" || isNull(value)) {
    return value;
  }
  const [inner] = type2.kind === "call" ? type2.args : [];
  if (value.kind === "map" && name === "object") {
    const attributes = attributesOf(inner).map(([key, declared]) => [key, attribute(value, key, declared, evaluate2)]);
    return record(origin, Object.fromEntries(attributes));
  }
  if (value.kind === "list" && (name === "list" || name === "set") || value.kind === "map" && name === "map") {
    const typed = withEach(value, (item) => applyType(unified(item), inner, evaluate2));
    return { set: () => toSet(origin, typed), list: () => list(origin, itemsIn(typed)), map: () => typed }[name]();
  }
  return toPrimitive(name, value) ?? unknown(origin, "", [value]);
}
function attribute(object, key, declared, evaluate2) {
  const { origin } = object;
  const [type2, fallback] = declared.kind === "call" && declared.name === "optional" ? declared.args : [declared];
  const given = memberOf(object, scalar(origin, key), origin);
  const otherwise = fallback ? evaluate2(fallback) : scalar(origin, null);
  if (given.kind === "unknown" && !given.isError) {
    return unknown(origin, given.name, [given, otherwise]);
  }
  return applyType(isError(given) || isNull(given) ? otherwise : given, type2, evaluate2);
}
function isNull(value) {
  return value.kind === "scalar" && value.value === null;
}

// src/check/sources/terraform/join-text.ts
var WANTS_NAME = /([=(,] ?'|\b(compartment|group|id|tenancy \S+ as|in|to) )$/i;
function joinText(origin, pieces) {
  let text = "";
  let tail = "";
  for (const piece of pieces) {
    const known = textOf2(piece);
    const isMissing = known === void 0 || known === "" && WANTS_NAME.test(tail);
    const added = isMissing ? placeholder(piece.kind === "unknown" ? piece.name : "") : known;
    text += added;
    tail = (tail + added.slice(-60)).slice(-60);
  }
  const first = pieces.find((piece) => textOf2(piece)?.trim() !== "");
  const start = first && opensStatement(textOf2(first) ?? "") ? first.origin : origin;
  const mentions = [...new Set(pieces.filter(isText).flatMap((piece) => piece.mentions ?? []))];
  const sources = [...new Set(pieces.flatMap((piece) => isText(piece) ? piece.sources ?? [] : piece))];
  const isSure = pieces.every(({ kind }) => kind === "scalar") && !hasPlaceholder(text);
  return { kind: isSure ? "scalar" : "partial", origin: start, value: text, mentions, sources };
}
function withText(original, value) {
  return { ...original, value, mayBeText: false };
}

// src/check/sources/terraform/functions.ts
var BUILDS_TEXT = /^(format|formatlist|join|replace|templatefile|templatestring)$|::/;
var DIGEST = /^(md5|(base64)?sha\d+)$/;
var BEYOND_ASCII = new RegExp("\\P{ASCII}", "u");
var REGEX = /^\/.+\/$/s;
var UNIFIES_TYPES = ["tolist", "tomap", "toset", "distinct", "setunion", "concat", "compact", "coalesce"];
var test = (decide) => (origin, a, b = a) => {
  const result = decide(a, b);
  return result === void 0 ? unknown(origin) : scalar(origin, result);
};
var comparison = (compare) => test(
  (a, b) => /^\d+ \d+$/.test(`${keyOf(a)} ${keyOf(b)}`) ? compare(Number(keyOf(a)), Number(keyOf(b))) : void 0
);
var not = (truth) => truth === void 0 ? void 0 : !truth;
function anyOf(truths) {
  return truths.includes(true) || (truths.includes(void 0) ? void 0 : false);
}
function equals(a, b) {
  if (a.kind !== "scalar" || b.kind !== "scalar") {
    return void 0;
  }
  if (textOf2(a) === textOf2(b)) {
    return a.mayBeText || b.mayBeText ? void 0 : a.value === b.value;
  }
  const isAlike = textOf2(a)?.replace(/\s/g, "") === textOf2(b)?.replace(/\s/g, "");
  return isAlike || BEYOND_ASCII.test(`${a.value}${b.value}`) ? void 0 : false;
}
var edit = (change) => (_origin, value) => isText(value) && !isNull(value) ? withText(value, change(textOf2(value) ?? "")) : void 0;
var piecesOf = (text) => text.split(new RegExp(`(${PLACEHOLDER.source})`));
var editKnown = (change) => edit(
  (text) => piecesOf(text).map((piece, n) => n % 2 === 0 ? change(piece) : piece).join("")
);
var changeCase = (change) => (origin, value) => BEYOND_ASCII.test(textOf2(value) ?? "") ? void 0 : editKnown(change)(origin, value);
function replace(origin, text, from, to) {
  const wanted = from && keyOf(from);
  if (!wanted || REGEX.test(wanted) || !to) {
    return void 0;
  }
  const inserted = textOf2(joinText(origin, [to])) ?? "";
  const edited = editKnown((known) => known.replaceAll(wanted, () => inserted))(origin, text);
  return edited && { ...withText(joinText(origin, [text, to]), textOf2(edited) ?? ""), origin: text.origin };
}
function format3(origin, template, ...args) {
  if (!isText(template)) {
    return void 0;
  }
  let next = 0;
  const pieces = (textOf2(template) ?? "").split(/(%%|%[^a-zA-Z%]*[a-zA-Z])/).map((piece, n) => {
    if (n % 2 === 0 || piece === "%%") {
      return withText(template, piece.replace("%%", "%"));
    }
    next = Number(/\[(\d+)\]/.exec(piece)?.[1] ?? next + 1);
    const arg = args[next - 1] ?? unknown(origin);
    const type2 = piece.endsWith("d") ? "number" : "string";
    return /^%(\[\d+\])?[sdv]$/.test(piece) && toPrimitive(type2, arg) || unknown(origin, "", [arg]);
  });
  return joinText(template.origin, pieces);
}
function formatList(origin, template, ...args) {
  const leader = args.find(({ kind }) => kind === "list") ?? args.find(({ kind }) => kind === "unknown");
  const rows = elementsOf(list(origin, leader ? itemsIn(leader) : [certain(template)])).map(
    ({ key, value, isCertain: isCertain2 }) => {
      const inRow = (arg) => arg.kind === "list" ? memberOf(list(origin, arg.items), key, origin) : arg;
      const row = args.map((arg) => arg === leader ? value : inRow(arg));
      return {
        value: format3(origin, template, ...row) ?? unsupported(origin, "format", [template, ...row]),
        isCertain: isCertain2
      };
    }
  );
  return list(origin, rows);
}
function join2(origin, separator, ...lists) {
  const items = lists.flatMap(itemsIn);
  if (items.slice(1).some(({ value }) => isStatementText(value)) || lists.some(({ kind }) => kind !== "list")) {
    return void 0;
  }
  return joinText(origin, items.flatMap((item) => [separator, sureValueOf(item)]).slice(1));
}
function flatten(item, spend) {
  spend(1);
  const { value, isCertain: isCertain2 } = item;
  const items = value.kind === "list" ? value.items.flatMap((inner) => flatten(inner, spend)) : [item];
  return isCertain2 && value.kind !== "unknown" ? items : items.map(optional);
}
function firstThat(origin, args, serves) {
  const last = args.findIndex((arg, n) => serves(arg, n) === true);
  const options = args.slice(0, last < 0 ? void 0 : last + 1).filter((arg, n) => serves(arg, n) !== false);
  return options.length > 1 ? oneOf(origin, options) : options[0] ?? unknown(origin);
}
function isFilled(value) {
  if (value.kind === "scalar") {
    return Boolean(textOf2(value));
  }
  return (value.kind === "partial" ? `${value.value}`.split(PLACEHOLDER).join("") !== "" : itemsIn(value).some(isCertain)) || void 0;
}
function compact(origin, value) {
  const kept = itemsIn(value).filter((item) => isFilled(item.value) !== false);
  return list(
    origin,
    kept.map((item) => isFilled(item.value) ? item : optional(item))
  );
}
function lookup(origin, map, key, fallback) {
  const found = memberOf(map, key ?? map, origin);
  if (!fallback || map.kind === "map" && key.kind === "scalar" && map.entries.has(`${key.value}`)) {
    return found;
  }
  return isError(found) ? unified(fallback) : oneOf(origin, [found, unified(fallback)]);
}
var same = (_origin, value) => value;
var FUNCTIONS = {
  "()": same,
  "==": test(equals),
  "!=": test((a, b) => not(equals(a, b))),
  ">": comparison((a, b) => a > b),
  ">=": comparison((a, b) => a >= b),
  "<": comparison((a, b) => a < b),
  "<=": comparison((a, b) => a <= b),
  "!": test((a) => not(truthOf(a))),
  "||": test((a, b) => anyOf([truthOf(a), truthOf(b)])),
  "&&": test((a, b) => not(anyOf([not(truthOf(a)), not(truthOf(b))]))),
  contains: test((items, wanted) => anyOf(itemsIn(items).map((item) => equals(sureValueOf(item), wanted)))),
  sensitive: same,
  nonsensitive: same,
  tomap: same,
  tostring: (_origin, value) => toPrimitive("string", value),
  tonumber: (_origin, value) => toPrimitive("number", value),
  tobool: (_origin, value) => toPrimitive("bool", value),
  tolist: (origin, value) => value.kind === "list" ? list(origin, value.items) : value,
  toset: toSet,
  lower: changeCase((known) => known.toLowerCase()),
  upper: changeCase((known) => known.toUpperCase()),
  chomp: edit((text) => text.replace(/(?<!\n)\n+$/, "")),
  trimspace: edit((text) => text.trim()),
  trimsuffix: (origin, text, end = text) => {
    const suffix = keyOf(end);
    const trim = edit((known) => suffix && known.endsWith(suffix) ? known.slice(0, -suffix.length) : known);
    return text.kind === "scalar" && suffix ? trim(origin, text) : void 0;
  },
  replace,
  format: format3,
  formatlist: formatList,
  join: join2,
  distinct: (origin, value) => distinct2(origin, itemsIn(value)),
  setunion: (origin, ...sets) => toSet(origin, list(origin, sets.flatMap(itemsIn))),
  concat: (origin, ...lists) => list(origin, lists.flatMap(itemsIn)),
  compact,
  values: (origin, map) => list(origin, itemsIn(map)),
  keys: (origin, map) => list(
    origin,
    elementsOf(map).map((element) => ({ ...element, value: element.key }))
  ),
  merge: (origin, ...maps) => mapping(origin, maps.filter(({ kind }) => kind !== "scalar").flatMap(elementsOf)),
  length: (origin, value) => itemsIn(value).every(isCertain) ? scalar(origin, itemsIn(value).length) : unknown(origin),
  lookup,
  coalesce: (origin, ...args) => firstThat(origin, args, isFilled)
};
function callFunction(origin, name, args, spend) {
  const [first, , third = first] = args;
  if (first === void 0 || third === void 0 || DIGEST.test(name)) {
    return unknown(origin, name);
  }
  if (name === "flatten") {
    return list(origin, flatten(certain(first), spend));
  }
  if (name === "replace") {
    spend((textOf2(first)?.length ?? 1) * (textOf2(third)?.length ?? 1) / 200);
  }
  const result = Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name]?.(origin, ...args) : void 0;
  if (result === void 0) {
    return unsupported(origin, name, args);
  }
  return UNIFIES_TYPES.includes(name) ? unified(result) : result;
}
function unsupported(origin, name, args) {
  const parts = BUILDS_TEXT.test(name) ? valuesIn(args, (value) => !isText(value)) : [];
  const hasCondition = parts.some((part) => /\bwhere\b/i.test(textOf2(part) ?? "") && !isStatementText(part));
  const hasUnknown = parts.some((part) => part.kind === "unknown" && part.sources.length === 0);
  return { ...unknown(origin, name, args), mayExtend: hasCondition || hasUnknown && appends(name, args) };
}
function appends(name, [first, second]) {
  if (name === "replace") {
    return REGEX.test((second && keyOf(second)) ?? "");
  }
  if (name === "join") {
    return /^ *$/.test((first && keyOf(first)) ?? "");
  }
  return name !== "templatefile" && !valuesIn(first ? [first] : []).some(isStatementText);
}
function isStatementText(value) {
  return isStatement(textOf2(value) ?? "");
}

// src/check/sources/terraform/evaluate.ts
var STEPS = { atFirst: 3e6, forEachByte: 5, forEachRoot: 3e5, afterRunningOut: 3e4, atMost: 12e6 };
var MAX_SPREAD = 1e4;
var CANNOT_FAIL_UNSEEN = /^(\(\)|lower|upper|trimspace|tostring)$/;
function withNames(outer, names) {
  return (name, origin) => Object.hasOwn(names, name) && names[name] || outer(name, origin);
}
var Evaluator = class {
  stepsLeft = STEPS.atFirst;
  hasRunOut = false;
  depth = 0;
  suffixes = /* @__PURE__ */ new Map();
  allowForText(bytes) {
    this.stepsLeft += STEPS.forEachByte * bytes;
  }
  startRoot() {
    const more = this.hasRunOut ? STEPS.afterRunningOut : STEPS.forEachRoot;
    this.stepsLeft = Math.min(Math.max(this.stepsLeft, 0) + more, STEPS.atMost);
    this.depth = 0;
  }
  /** Tells apart the unknown values of different modules that are spelt alike. */
  suffixFor(path) {
    const suffix = this.suffixes.get(path) ?? (this.suffixes.size === 0 ? "" : `-${this.suffixes.size + 1}`);
    this.suffixes.set(path, suffix);
    return suffix;
  }
  spend({ file, line }, steps) {
    this.stepsLeft -= steps;
    if (this.stepsLeft <= 0) {
      this.hasRunOut = true;
      const advice = 'Check its "terraform show -json" instead.';
      throw new BadFile(file, `grows over the limit on size at line ${line}, when evaluated. ${advice}`);
    }
  }
  evaluate(expression, scope) {
    if (++this.depth > 3 * MAX_DEPTH) {
      throw tooDeep(expression.file, expression.line);
    }
    const value = this.compute(expression, scope);
    const isShared = (expression.kind === "get" || expression.kind === "name") && value.kind !== "unknown";
    this.spend(expression, isShared ? 1 : 1 + sizeOf(value));
    this.depth--;
    return value;
  }
  compute(expression, scope) {
    const of = (inner) => this.evaluate(inner, scope);
    switch (expression.kind) {
      case "literal": {
        const value = scalar(expression, expression.value);
        return MENTION.test(`${expression.value}`) ? { ...value, mentions: [expression] } : value;
      }
      case "name":
        return scope(expression.name, expression);
      case "tuple":
        return list(expression, expression.items.map(of).map(certain));
      case "object":
        return mapping(
          expression,
          expression.entries.map(([key, value]) => ({ key: of(key), value: of(value), isCertain: true }))
        );
      case "template": {
        const written = expression.parts.map(of).filter((part, n) => n % 2 === 1 || textOf2(part) !== "");
        return written.length === 1 && written[0] || joinText(expression, written);
      }
      case "get": {
        const member2 = memberOf(of(expression.target), of(expression.key), expression, spellingOf(expression.key));
        return member2.kind === "unknown" && !member2.name ? { ...member2, name: spellingOf(expression) } : member2;
      }
      case "for":
        return this.loop(expression, scope);
      case "call":
        return expression.name === "?" ? this.choose(expression, scope) : this.call(expression, expression.args.map(of));
    }
  }
  loop(expression, scope) {
    const { names, iterator, filter } = expression;
    const results = elementsOf(this.evaluate(expression.over, scope)).flatMap((element) => {
      const { key, value } = element;
      const bound = iterator ? { [iterator]: record(expression, { key, value }) } : { [names[0] ?? ""]: key, [names.at(-1) ?? ""]: value };
      const of = (inner) => this.evaluate(inner, withNames(scope, bound));
      const isKept = filter === void 0 || truthOf(of(filter));
      if (isKept === false) {
        return [];
      }
      const isCertain2 = element.isCertain && isKept === true;
      return [{ key: expression.key ? of(expression.key) : key, value: of(expression.value), isCertain: isCertain2 }];
    });
    const withoutKey = ({ value, isCertain: isCertain2 }) => ({ value, isCertain: isCertain2 });
    return expression.key ? mapping(expression, results) : list(expression, results.map(withoutKey));
  }
  call(expression, given) {
    const { name } = expression;
    const spread = expression.spreads ? given.splice(-1).flatMap(itemsIn) : [];
    const args = [...given, ...spread.map(({ value }) => value)];
    this.spend(expression, name === "lookup" ? 1 : args.reduce((size, arg) => size + sizeOf(arg), 0));
    if (spread.length > MAX_SPREAD || !spread.every(isCertain)) {
      return unsupported(expression, name, args);
    }
    if (name === "try") {
      return firstThat(expression, args, (arg, n) => succeeds(expression.args[n] ?? expression, arg));
    }
    return callFunction(expression, name, args, (steps) => this.spend(expression, steps));
  }
  choose(expression, scope) {
    const [test2 = expression, then = expression, otherwise = expression] = expression.args;
    const truth = truthOf(this.evaluate(test2, scope));
    if (truth === void 0) {
      return unified(oneOf(expression, [this.evaluate(then, scope), this.evaluate(otherwise, scope)]));
    }
    const taken = this.evaluate(truth ? then : otherwise, scope);
    const other = truth ? otherwise : then;
    if (taken.kind === "list" && other.kind !== "tuple" && isSet(this.evaluate(other, scope)) !== isSet(taken)) {
      return unified(oneOf(expression, [taken]));
    }
    return other.kind === "literal" && typeof other.value !== "string" ? taken : unified(taken);
  }
};
function succeeds(expression, value) {
  if (value.kind === "unknown" || value.kind === "partial") {
    return isError(value) ? false : void 0;
  }
  const mayFail = (node) => node.kind === "for" || node.kind === "call" && !CANNOT_FAIL_UNSEEN.test(node.name);
  const isKnown = (item) => item.isCertain && (spellingOf(expression) !== "" || item.value.kind === "scalar");
  return (value.kind === "scalar" || itemsIn(value).every(isKnown)) && !nodesIn(expression).some(mayFail) || void 0;
}
function isSet(value) {
  return value.kind === "list" && value.isSet === true;
}
function sizeOf(value) {
  if (value.kind === "unknown") {
    return value.sources.length;
  }
  if (value.kind === "map") {
    return value.entries.size + value.loose.length;
  }
  return value.kind === "list" ? value.items.length : (textOf2(value)?.length ?? 0) / 20;
}

// src/check/sources/terraform/instance.ts
var META_ARGUMENTS = /^(count|for_each|depends_on|providers?|source|version)$/;
var MAX_COUNT = 100;
var STEPS_FOR_A_CALL = 200;
var ModuleInstance = class _ModuleInstance {
  configuration;
  call;
  run;
  suffix;
  relevant;
  values = /* @__PURE__ */ new Map();
  repetitions = /* @__PURE__ */ new Map();
  constructor(configuration, call, run) {
    this.configuration = configuration;
    this.call = call;
    this.run = run;
    this.suffix = run.evaluator.suffixFor(call.path.join("\n"));
    configuration.isEntered ||= run.inputs === "givenInputs";
    const variables = [...call.given].flatMap(
      ([name, argument]) => call.bearsOnPolicy(argument) ? configuration.blocks.get(`variable.${name}`) ?? [] : []
    );
    this.relevant = /* @__PURE__ */ new Set([...configuration.policyBlocks, ...variables]);
    for (const block of this.relevant) {
      for (const user of configuration.users.get(addressOf2(block)) ?? []) {
        this.relevant.add(user.block);
      }
    }
  }
  static root(configuration, given, run) {
    const scope = (name, origin) => unknown(origin, name);
    const bearsOnPolicy = (argument) => summaryOf2(argument).hasPolicyText;
    run.evaluator.startRoot();
    return new _ModuleInstance(configuration, { path: [configuration.folder], given, scope, bearsOnPolicy }, run);
  }
  *outflows() {
    const { blocks, users } = this.configuration;
    for (const block of [...blocks.values()].filter((one) => this.relevant.has(one))) {
      const { type: type2, labels, body } = block;
      const isKeptInside = type2 === "check" || users.has(addressOf2(block)) || type2 === "output" && this.call.path.length > 1;
      if (type2 === "resource" || type2 === "module") {
        yield* this.outflowsOfRepeated(block);
      } else if (!isKeptInside) {
        yield {
          value: this.valueOf(block),
          label: labels.at(-1),
          exit: addressOf2(block),
          file: body.file,
          isApplied: type2 === "",
          isCertain: true
        };
      }
    }
  }
  *outflowsOfRepeated(block) {
    const { file } = block.body;
    const exit = `${file} ${addressOf2(block)}`;
    for (const repetition of this.repetitionsOf(block)) {
      const { isCertain: isCertain2 } = repetition;
      const child = this.childOf(block, repetition);
      if (child === void 0) {
        yield {
          value: this.argumentsOf(block, repetition),
          label: block.labels.at(-1),
          exit,
          file,
          isApplied: true,
          isCertain: isCertain2
        };
      }
      for (const inner of child?.outflows() ?? []) {
        yield { ...inner, exit: `${exit} ${inner.exit}`, file, isCertain: isCertain2 && inner.isCertain };
      }
    }
  }
  scope = (name, origin) => {
    const member2 = (label) => {
      const block = this.configuration.blocks.get(`${blockTypeOf(name)}.${label}`);
      const opaque = unknown(origin, `${name}.${label}${this.suffix}`);
      return block ? this.valueOf(block, opaque) : opaque;
    };
    return { ...unknown(origin, name), member: member2 };
  };
  evaluate(expression, scope = this.scope) {
    return this.run.evaluator.evaluate(expression, scope);
  }
  /** It is computed once. What refers to itself is `opaque`. */
  valueOf(block, opaque = unknown(block.body, addressOf2(block))) {
    if (!this.values.has(block)) {
      this.values.set(block, opaque).set(block, this.compute(block, opaque));
    }
    return this.values.get(block) ?? opaque;
  }
  compute(block, opaque) {
    switch (block.type) {
      case "variable":
        return this.variable(block, opaque);
      case "resource":
      case "module":
        return this.reference(block, opaque);
      default:
        return this.evaluate(block.type === "output" && attributeOf(block.body, "value") || appliedBody(block));
    }
  }
  variable(block, opaque) {
    const written = attributeOf(block.body, "default");
    const type2 = attributeOf(block.body, "type");
    const nullable = attributeOf(block.body, "nullable");
    const argument = this.call.given.get(`${block.labels[0]}`);
    const given = argument && this.evaluate(argument, this.call.scope);
    const takesDefault = !given || isNull(given) && nullable !== void 0 && !truthOf(this.evaluate(nullable));
    const chosen = (takesDefault ? written && this.evaluate(written) : given) ?? opaque;
    if (chosen.kind === "unknown") {
      const sources = type2?.kind === "call" ? [chosen, this.evaluate(type2)] : [chosen];
      return { ...chosen, isError: false, name: chosen.name || opaque.name, sources };
    }
    const value = applyType(chosen, type2, (expression) => this.evaluate(expression));
    if (this.run.replaced.has(block) || takesDefault && this.configuration.hasUnreadFile) {
      return { ...opaque, sources: [value] };
    }
    return this.isForgotten(argument) ? this.forgotten(block, value, opaque) : value;
  }
  /** With any inputs, only what a call fixes stays known. That switches on all that an input could. */
  isForgotten(argument) {
    return this.run.inputs === "anyInputs" && (argument === void 0 || this.call.path.length === 1);
  }
  /** A string that only fills in other strings keeps its text, though nothing can be decided by it. */
  forgotten(block, value, opaque) {
    if (value.kind === "scalar" && !isNull(value) && !this.configuration.switches.has(addressOf2(block))) {
      return { ...value, kind: "partial", value: `${value.value}` };
    }
    return { ...opaque, sources: [value] };
  }
  reference(block, opaque) {
    const instances = /* @__PURE__ */ new Map();
    const sources = this.repetitionsOf(block).map((repetition) => {
      const member2 = (key) => block.type === "module" ? this.childOf(block, repetition)?.output(key) : this.attribute(block, repetition, key);
      const outputs = () => this.childOf(block, repetition)?.relevantOutputs() ?? [];
      const instance = { ...opaque, name: this.nameOf(block, repetition), member: member2, outputs };
      if (repetition.isCertain) {
        instances.set(repetition.key, instance);
      }
      return instance;
    });
    return instances.get(void 0) ?? { ...opaque, sources, member: (key) => instances.get(key) };
  }
  output(name) {
    const block = this.configuration.blocks.get(`output.${name}`);
    return block && this.valueOf(block);
  }
  relevantOutputs() {
    return [...this.relevant].filter(({ type: type2 }) => type2 === "output").map((block) => this.valueOf(block));
  }
  repetitionsOf(block) {
    if (!this.repetitions.has(block)) {
      this.repetitions.set(block, []).set(block, this.repeat(block.body));
    }
    return this.repetitions.get(block) ?? [];
  }
  repeat(body) {
    const forEach = attributeOf(body, "for_each");
    const count = attributeOf(body, "count");
    if (forEach) {
      const over = this.evaluate(forEach);
      return elementsOf(over.kind === "list" ? { ...over, isSet: true } : over).map(({ key, value, isCertain: isCertain2 }) => ({
        key: keyOf(key),
        scope: withNames(this.scope, { each: record(body, { key, value }) }),
        isCertain: isCertain2 && key.kind === "scalar"
      }));
    }
    if (!count) {
      return [{ key: void 0, scope: this.scope, isCertain: true }];
    }
    const length = Number(keyOf(this.evaluate(count)));
    const indexes = length <= MAX_COUNT ? Array.from({ length }, (_, n) => scalar(body, n)) : [unknown(body, "count.index")];
    return indexes.map((index) => ({
      key: keyOf(index),
      scope: withNames(this.scope, { count: record(body, { index }) }),
      isCertain: index.kind === "scalar"
    }));
  }
  childOf(block, repetition) {
    const configuration = this.configuration.callees.get(block);
    if (configuration === void 0 || repetition.child) {
      return repetition.child;
    }
    if (this.call.path.length > MAX_DEPTH) {
      throw tooDeep(block.body.file, block.body.line);
    }
    this.run.evaluator.spend(block.body, STEPS_FOR_A_CALL + configuration.blocks.size);
    const call = {
      path: [...this.call.path, `${block.labels[0]} ${repetition.key}`],
      given: new Map(attributesOf(block.body)),
      scope: repetition.scope,
      bearsOnPolicy: (argument) => this.bearsOnPolicy(argument) || this.bearsOnPolicy(attributeOf(block.body, "for_each"))
    };
    repetition.child = new _ModuleInstance(configuration, call, this.run);
    return repetition.child;
  }
  bearsOnPolicy(expression) {
    if (expression === void 0) {
      return false;
    }
    const { hasPolicyText, references } = summaryOf2(expression);
    const blocks = references.flatMap((address) => this.configuration.blocks.get(address) ?? []);
    return hasPolicyText || blocks.some((block) => this.relevant.has(block));
  }
  nameOf(block, { key }) {
    const address = `${addressOf2(block).replace(/^resource\./, "")}${this.suffix}`;
    return key === void 0 || key === "0" ? address : `${address}.${key}`;
  }
  /** Gives only the attributes by which one resource names another. The provider may change any other. */
  attribute({ body }, { scope }, key) {
    const written = ["name", "display_name"].includes(key) ? attributeOf(body, key) : void 0;
    return written && this.evaluate(written, scope);
  }
  /** The arguments include what OCI will add, so that a statement that refers to it is tied to this resource. */
  argumentsOf(block, repetition) {
    const { body } = block;
    const isWhole2 = block.type === "module" || holdsPolicy(block) || this.bearsOnPolicy(attributeOf(body, "for_each"));
    const attributes = attributesOf(appliedBody(block)).filter(
      ([key, value]) => !META_ARGUMENTS.test(key) && (isWhole2 || key === "name" || this.bearsOnPolicy(value))
    );
    const written = this.evaluate(bodyOf(attributes, body), repetition.scope);
    const name = this.nameOf(block, repetition);
    const added = addedAttributes(block).map((key) => [key, unknown(body, `${name}.${key}`)]);
    return mapping(body, [record(body, Object.fromEntries(added)), written].flatMap(elementsOf));
  }
};

// src/check/sources/terraform/located.ts
var TRUST_LISTS = [
  "claimvalidations",
  "claimpropagations",
  "clientclaimvalues",
  "impersonationserviceusers",
  "oauthclients"
];
function treeMaker(isLeftOut) {
  const trees = /* @__PURE__ */ new Map();
  function convert(value, depth) {
    if (depth > MAX_DEPTH) {
      throw tooDeep(value.origin.file, value.origin.line);
    }
    const tree = trees.get(value) ?? locate(value, contentOf(value, depth + 1));
    trees.set(value, tree);
    return tree;
  }
  function convertMember(key, value, depth) {
    if (value.kind !== "list" || !TRUST_LISTS.includes(plainKey(key))) {
      return convert(value, depth);
    }
    const items = value.items.map((item) => convert(sureValueOf(item), depth));
    return locate(value, items);
  }
  function contentOf(value, depth) {
    switch (value.kind) {
      case "scalar":
      case "partial":
        return isLeftOut(value) ? null : value.value;
      case "unknown":
        return placeholder(value.name);
      case "list":
        return value.items.map((item) => convert(item.value, depth));
      case "map":
        return new Map([...value.entries].map(([key, item]) => [key, convertMember(key, item, depth)]));
    }
  }
  return (value) => convert(value, 0);
}
function locate({ origin: { file, line, keepsLines = false } }, value) {
  return { file, line, keepsLines, value };
}

// src/check/sources/terraform/evidence.ts
var RANKS = {
  givenInputs: { inPolicy: 0, elsewhere: 2 },
  anyInputs: { inPolicy: 1, elsewhere: 3 }
};
var CONDITION_AFTER_UNKNOWN = /\}\s*(where\b|\$\{)/i;
var BestRanks = class {
  ranks = /* @__PURE__ */ new Map();
  add(literal, exit, rank) {
    const byExit = this.ranks.get(literal) ?? /* @__PURE__ */ new Map();
    for (const key of [exit, void 0]) {
      byExit.set(key, Math.min(rank, byExit.get(key) ?? rank));
    }
    this.ranks.set(literal, byExit);
  }
  of(literal, exit) {
    return this.ranks.get(literal)?.get(exit) ?? Infinity;
  }
};
var Evidence = class {
  found;
  candidates = [];
  /** These are the strings that went into a text that was judged. */
  judged = new BestRanks();
  /** A condition may have been added to these strings out of sight. */
  extended = new BestRanks();
  applies = 0;
  constructor(found) {
    this.found = found;
  }
  /** Trusts may never exist together if they are of different runs, or if either is in doubt. */
  addRoot(configuration, scenario, run) {
    const apply = ++this.applies;
    for (const outflow of ModuleInstance.root(configuration, scenario, run).outflows()) {
      this.add(outflow, run, outflow.isCertain && outflow.isApplied ? apply : ++this.applies);
    }
  }
  add(outflow, run, apply) {
    const { value, isApplied, file } = outflow;
    const exit = isApplied ? outflow.exit : void 0;
    const { inPolicy, elsewhere } = RANKS[run.inputs];
    const all = valuesIn([value]);
    const direct = new Set(isApplied ? valuesIn([value], isTransparent) : []);
    const prose = new Set(membersOf(all, isProseKey));
    const lists = membersOf([...direct], (key) => key === "statements");
    const inStatements = new Set(valuesIn(lists, (inner) => !isText(inner)));
    this.markExtended(all, exit, isApplied ? inPolicy : elsewhere);
    const isWhole2 = run.inputs === "givenInputs" && run.isWanted(file);
    const isDeferred = (text) => holdsStatement(textOf2(text) ?? "") && !(isWhole2 && direct.has(text));
    if (isWhole2) {
      this.readTrees(outflow, apply, isDeferred);
    }
    for (const text of all.filter(isText).filter((one) => inStatements.has(one) || !prose.has(one))) {
      const isDirect = direct.has(text);
      const rank = isDirect || inStatements.has(text) ? inPolicy : elsewhere;
      if (isDeferred(text) && (run.isWanted(file) || run.isWanted(text.origin.file))) {
        this.candidates.push({ text, label: labelOf(outflow), rank, exit, isDirect });
      } else if (isWhole2) {
        this.markJudged(text, exit, rank);
      }
    }
  }
  /** Call it when every root module has been added. */
  judgeCandidates() {
    const reader = new TreeReader(this.found);
    for (const { text, label, rank, exit, isDirect } of this.candidates.splice(0).sort((a, b) => a.rank - b.rank)) {
      const hasBetterForm = this.judged.of(text.origin, exit) < rank;
      const mayBeFragment = !isDirect && this.extended.of(text.origin, exit) <= rank;
      if (!hasBetterForm && !mayBeFragment) {
        reader.read(locate(text, textOf2(text) ?? ""), label);
        this.markJudged(text, exit, rank);
      }
    }
  }
  /** Call it last: what has reached no statement or trust by then gets a note. */
  noteTheRest({ blocks }) {
    for (const block of blocks.filter(({ type: type2 }) => type2 !== "check")) {
      const { type: type2, labels, body } = block;
      const resourceType = type2 === "resource" ? labels[0] : void 0;
      if (resourceType === TRUST_TYPE && !this.found.hasTrustAt(body)) {
        this.found.unapplied.trusts++;
        this.found.addMention(body, "a propagation trust that may be switched off");
        continue;
      }
      const rest = nodesIn(appliedBody(block)).filter((node) => node.kind === "literal").filter((node) => this.judged.of(node) === Infinity);
      if (resourceType === POLICY_TYPE || rest.some(({ value }) => holdsStatement(`${value}`))) {
        this.found.unapplied.policies++;
      }
      for (const literal of rest) {
        this.found.addMentions(literal, codeOf(`${literal.value}`));
      }
    }
  }
  /** Reads the value, and each part of it that may be absent or went into something unknown. */
  readTrees({ value, label }, apply, isLeftOut) {
    const reader = new TreeReader(this.found, { apply });
    const treeOf = treeMaker(isLeftOut);
    const all = valuesIn([value]);
    const loose = all.flatMap((inner) => inner.kind === "map" ? inner.loose.map((element) => element.value) : []);
    const hidden = all.filter(({ kind }) => kind === "unknown" || kind === "partial").flatMap(partsOf);
    for (const root of [value, ...loose, ...hidden]) {
      reader.read(treeOf(root), label);
    }
  }
  markExtended(values, exit, rank) {
    for (const text of valuesIn(values.filter(mayExtend).flatMap(partsOf)).filter(isText)) {
      this.extended.add(text.origin, exit, rank);
    }
  }
  markJudged({ origin, mentions = [] }, exit, rank) {
    for (const literal of [origin, ...mentions]) {
      this.judged.add(literal, exit, rank);
    }
  }
};
function labelOf({ value, label }) {
  const name = value.kind === "map" ? value.entries.get("name") : void 0;
  return (name && textOf2(name)) ?? label;
}
function isTransparent(value) {
  return value.kind === "unknown" ? value.isOneOfSources === true : !isText(value);
}
function mayExtend(value) {
  return value.kind === "unknown" ? value.mayExtend === true : value.kind === "partial" && CONDITION_AFTER_UNKNOWN.test(`${value.value}`);
}
function membersOf(values, isChosen) {
  const entries = values.flatMap((value) => value.kind === "map" ? [...value.entries] : []);
  return entries.filter(([key]) => isChosen(key)).map(([, member2]) => member2);
}

// src/check/sources/terraform/tree-clues.ts
var LOCAL_SOURCE = /^\.\.?([\\/]|$)/;
var SOURCE_START = /(?<=\bsource"?\s{0,80}[=:]\s{0,80}")/.source;
var SOURCE = new RegExp(String.raw`${SOURCE_START}.*?(?="\s*(?:$|[,}#]|// ))`, "gm");
var TERRAGRUNT_FILE = /(?<!\.tftest|\.pkr|\.lock)\.hcl$/i;
var PROSE_FILE = /\.(md|markdown|mdx|rst|adoc|txt)$/i;
var COMMENT_LINE = /^[ \t]*(#|\/\/).*/gm;
var ANY_VARIABLE = "*";
var VAR_FLAG = /(?<![\w-])--?var/.source;
var BEFORE_NAME = /[\s=,"'\\-]{1,40}/.source;
var SET_VARIABLE = new RegExp(String.raw`(?<=\bTF_VAR_)\w+|(?<=${VAR_FLAG}${BEFORE_NAME})\w[\w-]*(?==)`, "g");
var ASSIGNED_NAME2 = /(?<![\w-])[\w-]+(?=\\?["']?\s{0,80}[=:])/g;
var TERRAFORM_COMMAND = /(terraform|tofu|terragrunt)[-_\s]+(chdir|plan|apply)/.source;
var RUNS_TERRAFORM = new RegExp(`${TERRAFORM_COMMAND}|resource-manager stack`);
var GIVES_INPUTS = /tfvars|TF_CLI_ARGS|TF_VAR_\W|-var\b|\bterraform:|^terragrunt\./;
var SOURCE_WITH_SUBFOLDER = /\bsource"?\s{0,80}[=:].{0,400}[^:]\/\//.source;
var STACK_OR_WORKSPACE = /"(oci_resourcemanager_stack|tfe_variable)"/.source;
var APPLIES_A_MODULE = new RegExp(`${SOURCE_WITH_SUBFOLDER}|${STACK_OR_WORKSPACE}`);
var KEY = /(?<=\bkey\s{0,80}=\s{0,80}")[\w-]+/g;
var WORKFLOW_EXPRESSION = /\$\{\{[^{}]*\}\}/g;
var UNREADABLE_INPUTS = [
  /TF_VAR_\W/,
  new RegExp(String.raw`${VAR_FLAG}(?![\w-]|${BEFORE_NAME}\w[\w-]*=)`),
  /-var-file[= ](?!\S*tfvars)/,
  /-var-file(?:.|(?<=\\)\r?\n){1,400}-var-file/,
  /> ?\S{0,200}\.tfvars/
];
var TreeClues = class {
  /** These are the Terraform files that call a local module. */
  callingFiles = [];
  set = /* @__PURE__ */ new Set();
  /** Each name leads to the files that give it a value, although nothing connects that to a module. */
  doubts = /* @__PURE__ */ new Map();
  callers = /* @__PURE__ */ new Map();
  /** This has the last folder of each source that is remote or Terragrunt's, and so may be a module of this tree. */
  otherSources = /* @__PURE__ */ new Set();
  add(text, file) {
    for (const source of isInModule(file) || TERRAGRUNT_FILE.test(file) ? matchesIn(text, SOURCE) : []) {
      if (isInModule(file) && LOCAL_SOURCE.test(source)) {
        addTo(this.callers, (0, import_node_path.resolve)((0, import_node_path.dirname)(file), source), (0, import_node_path.dirname)(file));
        this.callingFiles.push(file);
      } else if (!isInModule(file) || /[^:]\/\//.test(source)) {
        this.otherSources.add(/([^/]+)\/*(\?.*)?$/.exec(source)?.[1]);
      }
    }
    const set = PROSE_FILE.test(file) ? [] : namesSetIn(text.replace(COMMENT_LINE, ""), file);
    for (const name of set) {
      this.set.add(name);
    }
    for (const name of [...set, ...matchesIn(text, SET_VARIABLE), ...namesDoubtedIn(text, file)]) {
      addTo(this.doubts, name, file);
    }
  }
  /** Tells whether Terragrunt, TF_VAR_ or -var sets the variable. */
  isSet(variable) {
    return this.set.has(ANY_VARIABLE) || this.set.has(variable);
  }
  /** The files that are evaluated with the module raise no doubt. */
  isDoubted(variable, evaluated) {
    return [ANY_VARIABLE, variable].some((name) => this.doubts.get(name)?.some((file) => !evaluated.includes(file)));
  }
  /** Tells whether Terragrunt, or a call by a remote address, may apply it. */
  isAppliedElsewhere(folder) {
    return this.otherSources.has((0, import_node_path.basename)((0, import_node_path.resolve)(folder)));
  }
  /** A module that only its own examples call is there for others to call, with the defaults those examples keep. */
  isLibrary(folder) {
    return this.callersOf(folder).every((caller) => isInside(caller, folder));
  }
  /** Returns the folders of these files, and those that call them. Callers come before what they call. */
  foldersInOrder(files) {
    const seen = /* @__PURE__ */ new Set();
    const visit3 = (folder) => {
      const isNew = !seen.has((0, import_node_path.resolve)(folder));
      seen.add((0, import_node_path.resolve)(folder));
      return isNew ? [...this.callersOf(folder).flatMap(visit3), folder] : [];
    };
    return files.flatMap((file) => visit3((0, import_node_path.dirname)(file)));
  }
  callersOf(folder) {
    return this.callers.get((0, import_node_path.resolve)(folder)) ?? [];
  }
};
function namesSetIn(text, file) {
  if (!TERRAGRUNT_FILE.test(file) || !/\binputs\s*=/.test(text)) {
    return matchesIn(text, SET_VARIABLE);
  }
  const isComputed = /\binputs\s*=\s*([^\s{]|\{\s*for\s)/.test(text);
  return isComputed ? [ANY_VARIABLE] : [...matchesIn(text, SET_VARIABLE), ...matchesIn(text, ASSIGNED_NAME2)];
}
function namesDoubtedIn(original, file) {
  if (isInModule(file)) {
    return APPLIES_A_MODULE.test(original) ? [...matchesIn(original, ASSIGNED_NAME2), ...matchesIn(original, KEY)] : [];
  }
  if (PROSE_FILE.test(file) || !(RUNS_TERRAFORM.test(original) || GIVES_INPUTS.test(`${(0, import_node_path.basename)(file)} ${original}`))) {
    return [];
  }
  const text = original.replace(WORKFLOW_EXPRESSION, "$");
  return UNREADABLE_INPUTS.some((form) => form.test(text)) ? [ANY_VARIABLE] : matchesIn(original, ASSIGNED_NAME2);
}
function matchesIn(text, pattern) {
  return [...new Set(text.match(pattern))].map((found) => Buffer.from(found, "latin1").toString());
}

// src/check/sources/terraform/module-files.ts
var TEMPLATE_MARK = /(?<!\$)\{\{|\{%|<%/;
var ModuleFiles = class {
  found;
  evaluator;
  sources;
  needed;
  files = /* @__PURE__ */ new Map();
  modules = /* @__PURE__ */ new Map();
  /** This bounds the memory that goes to files which are read only for what they define. */
  bytesLeft = MAX_DOCUMENT_BYTES;
  constructor({ withPolicy, clues }, found, evaluator) {
    this.found = found;
    this.evaluator = evaluator;
    this.sources = new Map(withPolicy.map((source) => [(0, import_node_path.resolve)(source.name), source]));
    this.needed = /* @__PURE__ */ new Set([...this.sources.keys(), ...clues.callingFiles.map((name) => (0, import_node_path.resolve)(name))]);
  }
  /** Returns undefined if the file cannot be read. */
  file(name) {
    const path = (0, import_node_path.resolve)(name);
    if (!this.files.has(path)) {
      const bytes = (0, import_node_fs.statSync)(name, { throwIfNoEntry: false })?.size ?? 0;
      const cost = this.needed.has(path) || OVERRIDE_FILE.test((0, import_node_path.basename)(name)) ? 0 : bytes;
      const isAffordable = cost <= this.bytesLeft;
      this.bytesLeft -= isAffordable ? cost : 0;
      this.files.set(path, isAffordable ? this.parse(name, bytes) : void 0);
    }
    return this.files.get(path);
  }
  /** Returns a folder's module with the local modules that it calls, or undefined if the folder has none. */
  module(folder) {
    const files = filesIn(folder).filter(isInModule).map((name) => this.file(name));
    if (files.every((file) => file === void 0)) {
      return void 0;
    }
    const known = this.modules.get((0, import_node_fs.realpathSync)(folder));
    if (known) {
      return known;
    }
    const configuration = mergeFiles(folder, files);
    this.modules.set((0, import_node_fs.realpathSync)(folder), configuration);
    for (const block of configuration.blocks.values()) {
      this.follow(block, configuration);
    }
    return configuration;
  }
  parse(path, bytes) {
    const source = this.sources.get((0, import_node_path.resolve)(path)) ?? { name: path };
    const found = this.sources.has((0, import_node_path.resolve)(path)) ? this.found : new Inventory();
    this.evaluator.allowForText(bytes);
    try {
      const text = textIn(source);
      found.acceptances.push(...acceptancesInComments(text, source.name));
      return parseOrReadAsText(text, source.name, found);
    } catch (error2) {
      refuse(error2, source, found);
      return void 0;
    }
  }
  follow(call, caller) {
    const source = call.type === "module" ? attributeOf(call.body, "source") : void 0;
    const path = source?.kind === "literal" ? `${source.value}` : "";
    const callee = LOCAL_SOURCE.test(path) ? this.module((0, import_node_path.join)(caller.folder, path)) : void 0;
    if (callee) {
      caller.callees.set(call, callee);
      callee.calls.push(call);
    }
    if (callee?.policyBlocks.length) {
      caller.policyBlocks.push(call);
    }
  }
};
function parseOrReadAsText(text, name, found) {
  try {
    return { name, blocks: (/\.json$/i.test(name) ? parseTerraformJson : parseHcl)(withoutFences(text), name) };
  } catch (error2) {
    if (!(error2 instanceof WrongSyntax && TEMPLATE_MARK.test(text))) {
      throw error2;
    }
    new TreeReader(found).readMixedText({ file: name, line: 1, value: text, keepsLines: true });
    return void 0;
  }
}
function filesIn(folder) {
  const names = ifPossible(() => (0, import_node_fs.readdirSync)(folder).sort()) ?? [];
  return names.filter((name) => TERRAFORM_FILE.test(name)).map((name) => (0, import_node_path.join)(folder, name)).filter((file) => ifPossible(() => (0, import_node_fs.statSync)(file).isFile()));
}

// src/check/sources/terraform/scenarios.ts
var AUTOMATIC = /(^terraform|\.auto)\.tfvars(\.json)?$/;
function scenariosFor({ folder, blocks }, variableFiles) {
  const isAutomatic = ({ name }) => AUTOMATIC.test((0, import_node_path.basename)(name)) && (0, import_node_path.resolve)((0, import_node_path.dirname)(name)) === (0, import_node_path.resolve)(folder);
  const isFirst = ({ name }) => Number((0, import_node_path.basename)(name).startsWith("terraform.tfvars"));
  const automatic = variableFiles.filter(isAutomatic).sort((a, b) => isFirst(b) - isFirst(a) || (a.name < b.name ? -1 : 1));
  const scenarioOf = (files) => new Map(files.flatMap((file) => file.blocks.map(({ labels: [name = ""], body }) => [name, body])));
  const plain = scenarioOf(automatic);
  const others = variableFiles.filter((file) => !isAutomatic(file) && file.blocks.some(({ labels }) => blocks.has(`variable.${labels[0]}`))).map((file) => scenarioOf([...automatic, file]));
  const needsAFile = (name) => {
    const variable = blocks.get(`variable.${name}`);
    return variable !== void 0 && !plain.has(name) && !attributeOf(variable.body, "default");
  };
  return others.some((scenario) => [...scenario.keys()].some(needsAFile)) ? others : [plain, ...others];
}

// src/check/sources/terraform/modules.ts
var TerraformReader = class {
  tree;
  found;
  guesses;
  evaluator = new Evaluator();
  files;
  evidence;
  wanted;
  constructor(tree, { found, guesses }) {
    this.tree = tree;
    this.found = found;
    this.guesses = new Evidence(guesses);
    this.evidence = new Evidence(found);
    this.wanted = new Set(tree.files.map((name) => (0, import_node_path.resolve)(name)));
    this.files = new ModuleFiles(tree, found, this.evaluator);
  }
  /** It reads only the folders that bear on a policy or a trust. */
  read() {
    const { clues, withPolicy } = this.tree;
    const policyFiles = withPolicy.map(({ name }) => name);
    const strayFiles = this.tree.files.filter(
      (name) => VARIABLES_FILE.test(name) && !filesIn((0, import_node_path.dirname)(name)).some(isInModule)
    );
    const taken = /* @__PURE__ */ new Set();
    for (const folder of clues.foldersInOrder(policyFiles.filter((name) => TERRAFORM_FILE.test(name)))) {
      this.readFolder(folder, strayFiles, taken);
    }
    const files = policyFiles.flatMap((name) => this.files.file(name) ?? []);
    for (const file of files.filter(({ name }) => !isInModule(name))) {
      const blocks = file.blocks.filter((block) => !taken.has(block));
      const configuration = mergeFiles(file.name, [{ ...file, blocks }]);
      this.readRoot(configuration, [/* @__PURE__ */ new Map()], { replaced: /* @__PURE__ */ new Set(), isWanted: () => true });
    }
    this.evidence.judgeCandidates();
    this.guesses.judgeCandidates();
    for (const file of files) {
      this.evidence.noteTheRest(file);
    }
  }
  /** A module that its callers have shown in full is no root. */
  readFolder(folder, strayFiles, taken) {
    const { clues } = this.tree;
    const configuration = this.files.module(folder);
    const ownFiles = filesIn(folder).filter((name) => VARIABLES_FILE.test(name));
    const isApplied = ownFiles.length > 0 || clues.isAppliedElsewhere(folder);
    if (!configuration || configuration.isEntered && !isApplied && !clues.isLibrary(folder)) {
      return;
    }
    const names = [...ownFiles, ...strayFiles.filter((name) => !isBelowAnotherModule(name, folder))];
    const files = names.flatMap((name) => this.files.file(name) ?? []);
    for (const block of files.flatMap(({ blocks }) => blocks)) {
      if (configuration.blocks.has(`variable.${block.labels[0]}`)) {
        taken.add(block);
      }
    }
    const calls = isApplied ? [] : configuration.calls;
    const given = new Set(files.flatMap(({ blocks }) => blocks.map(({ labels }) => labels[0])));
    const isReplaced = ({ labels: [name = ""] }) => files.length < names.length || clues.isSet(name) && !given.has(name) || calls.some(({ body }) => attributeOf(body, name));
    const wantsAll = names.some((name) => this.wanted.has((0, import_node_path.resolve)(name)));
    const isWanted = (file) => wantsAll || this.wanted.has((0, import_node_path.resolve)(file));
    const variables = [...configuration.blocks.values()].filter(({ type: type2 }) => type2 === "variable");
    const replaced = new Set(variables.filter(isReplaced));
    const doubted = variables.filter((block) => !replaced.has(block) && clues.isDoubted(`${block.labels[0]}`, names));
    this.readRoot(configuration, scenariosFor(configuration, files), { replaced, isWanted }, doubted);
  }
  readRoot(configuration, scenarios, root, doubted = []) {
    const { folder } = configuration;
    const [first = /* @__PURE__ */ new Map()] = scenarios;
    const run = { ...root, evaluator: this.evaluator, inputs: "givenInputs" };
    try {
      for (const scenario of scenarios) {
        this.evidence.addRoot(configuration, scenario, run);
      }
      this.evidence.addRoot(configuration, first, { ...run, inputs: "anyInputs" });
      if (doubted.length > 0) {
        this.guesses.addRoot(configuration, first, { ...run, replaced: /* @__PURE__ */ new Set([...run.replaced, ...doubted]) });
      }
    } catch (error2) {
      if (!(error2 instanceof BadFile)) {
        throw error2;
      }
      const own = this.tree.withPolicy.filter(
        ({ name }) => [(0, import_node_path.resolve)(name), (0, import_node_path.resolve)(name, "..")].includes((0, import_node_path.resolve)(folder))
      );
      const blamed = own.find(({ target }) => target) ?? own.find(({ name }) => name === error2.file);
      refuse(error2, blamed ?? { name: folder }, this.found);
    }
  }
};
function isBelowAnotherModule(file, folder) {
  const above = (0, import_node_path.dirname)((0, import_node_path.resolve)(file));
  return !isInside(folder, above) && above !== (0, import_node_path.dirname)(above) && (filesIn(above).some(isInModule) || isBelowAnotherModule(above, folder));
}

// src/check/sources/paths.ts
var MAX_STATEMENTS = 5e4;
async function readPaths(targets, excludedGlobs) {
  const found = new Inventory();
  const reading = { found, guesses: new Inventory() };
  for (const glob2 of excludedGlobs) {
    found.leftOut.set(`by the pattern ${glob2}`, []);
  }
  const patternFor = excluder(excludedGlobs);
  const clues = new TreeClues();
  const moduleFiles = [];
  const withPolicy = [];
  for (const source of listSources(targets, found)) {
    const { name, target } = source;
    const pattern = patternFor(name);
    if (pattern !== void 0) {
      addTo(found.leftOut, `by the pattern ${pattern}`, name);
      continue;
    }
    const isPipe = name === STDIN || target && !ifPossible(() => (0, import_node_fs.statSync)(name).isFile());
    const isWorthReading = isPipe || mayHoldPolicy(name, (text) => clues.add(text, name)) || target;
    if (TERRAFORM_FILE.test(name)) {
      moduleFiles.push(source);
      if (isWorthReading) {
        withPolicy.push(source);
      }
    } else if (isWorthReading) {
      await attempt([source], found, () => readFile2(source, reading));
    }
  }
  if (moduleFiles.length > 0) {
    const files = moduleFiles.map(({ name }) => name);
    await attempt(moduleFiles, found, async () => new TerraformReader({ files, withPolicy, clues }, reading).read());
  }
  return reading;
}
function listSources(targets, found) {
  const sources = /* @__PURE__ */ new Map();
  for (const target of targets) {
    const name = target.path === "-" ? STDIN : expanded(target.path);
    if (name !== STDIN && ifPossible(() => (0, import_node_fs.statSync)(name).isDirectory())) {
      for (const file of walkFolder(name, found).filter((one) => !sources.has((0, import_node_path.resolve)(one)))) {
        sources.set((0, import_node_path.resolve)(file), { name: file });
      }
    } else if (sources.get((0, import_node_path.resolve)(name))?.target?.holds !== "trust") {
      sources.set((0, import_node_path.resolve)(name), { name, target });
    }
  }
  return [...sources.values()];
}
function expanded(path) {
  return /^[~$%]/.test(path) ? expandPath(path, "A path") : path;
}
async function attempt(sources, found, read2) {
  const before = found.counts();
  const [first = { name: "" }] = sources;
  await read2().catch((error2) => refuse(error2, sources.find(({ target }) => target) ?? first, found));
  if (found.statements.length - before.statements > MAX_STATEMENTS * sources.length) {
    found.statements.length = before.statements;
    refuse(badFile(first.name, `has over ${MAX_STATEMENTS} statements. Split it.`), first, found);
  }
  const has = (kind) => found.counts()[kind] > before[kind];
  for (const { name, target } of sources) {
    if (target?.holds === "trust" && !has("trusts")) {
      throw badFile(name, 'is not a trust or a list of trusts: each has an "issuer". Check the command that wrote it.');
    }
    if (target?.holds === "policy" && !has("statements") && !has("definitions")) {
      throw badFile(name, "holds no statement. Check the command that wrote it.");
    }
    if (target && !has("trusts") && !has("definitions")) {
      found.named.set(name, found.statements.slice(before.statements));
    }
  }
}
async function readFile2(source, reading) {
  const { name, target } = source;
  const { found } = reading;
  const text = textIn(source);
  if (!target && isOwnReport(text)) {
    addTo(found.leftOut, "as earlier reports of check", name);
    return;
  }
  const isTest = !target?.holds && isTestFile(name);
  if (!isTest && isTerraform(text, name)) {
    new TerraformReader({ files: [], withPolicy: [{ ...source, text }], clues: new TreeClues() }, reading).read();
    return;
  }
  found.acceptances.push(...acceptancesInComments(text, name));
  if (isTest) {
    found.addMentions({ file: name, line: 1, keepsLines: true }, codeOf(text));
  } else {
    await readDocument(text, source, found);
  }
}

// src/runner/inputs.ts
var inputs = (name) => getInput(name, { trimWhitespace: false });

// src/runner/log.ts
var log = {
  info: (message) => info(printable(message)),
  warn: (message) => warning(printable(message)),
  debug: (message) => {
    if (isDebug()) {
      debug(printable(message));
    }
  }
};
function mask(secret) {
  const lines = secret.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  inOneWrite(() => {
    for (const value of /* @__PURE__ */ new Set([secret, ...lines])) {
      setSecret(value);
    }
  });
}
function inOneWrite(print) {
  process.stdout.cork();
  try {
    print();
  } finally {
    process.stdout.uncork();
  }
}

// src/base/debugger.ts
function keepDebuggerClosed() {
  process.on("SIGUSR1", () => {
  });
}

// src/base/node-version.ts
function requireCurrentNode(remedy) {
  if (Number.parseInt(process.versions.node, 10) >= 20) {
    return;
  }
  throw new Failure("node-too-old", `This is Node ${process.versions.node}, and 20 or later is needed. ${remedy}`);
}

// src/runner/step.ts
function runStep(step) {
  keepDebuggerClosed();
  onSecret(mask);
  const run = async () => {
    requireCurrentNode("Update the runner: the action asks it for node24.");
    await step();
  };
  run().catch((error2) => setFailed(describeFailure(asWriteFailure(error2))));
}

// src/runner/summary.ts
function appendSummary(html) {
  try {
    (0, import_node_fs.appendFileSync)(process.env.GITHUB_STEP_SUMMARY ?? "", `${html}

`);
  } catch (error2) {
    log.info(`No job summary was written: ${messageOf(error2)}`);
  }
}
function escapeHtml(text) {
  return printable(text).replace(/[&<>"'`[\]|\\]/g, (character) => `&#${character.charCodeAt(0)};`);
}

// src/actions/check/publish.ts
var MOST = { annotations: 10, rows: 100 };
function annotate({ findings }, workspace) {
  for (const [severity, emit] of Object.entries({ error, warning, note: notice })) {
    for (const item of findings.filter((one) => one.severity === severity).slice(0, MOST.annotations)) {
      const file = item.line === void 0 ? void 0 : pathInRepository(item.file, workspace);
      const lines = [
        file ? item.message : `${at(item)}: ${item.message}`,
        subjectOf(item),
        `Fix: ${item.fix}`,
        `See ${ruleUrl(item.rule)}`
      ];
      const place = file && item.line ? { file: printable(file), startLine: item.line } : {};
      emit(lines.filter(Boolean).map(printable).join("\n"), { title: item.rule, ...place });
    }
  }
}
function summarise(report) {
  const findings = report.findings.map((one) => [
    `${one.severity}: ${one.rule}`,
    at(one),
    `${one.message} Fix: ${one.fix}`,
    subjectOf(one)
  ]);
  appendSummary(
    [
      `<h3>OCI policies and trusts</h3>
<p>${escapeHtml([summaryOf(report), ...leftOutLines(report)].join(" "))} <a href="${docsUrl("rules.md")}">The rules</a></p>`,
      table(["Finding", "Place", "Why", "In"], findings),
      table(
        ["Who", "Gets"],
        accessTable(report).map(([who, grants]) => [who, grants.join("; ")])
      ),
      table(
        ["Accepted", "Place", "Reason"],
        report.accepted.map((one) => [one.rule, at(one), one.reason])
      )
    ].join("")
  );
}
function table(headings, rows) {
  if (rows.length === 0) {
    return "";
  }
  const row = (cells, tag) => `<tr>${cells.map((cell) => `<${tag}>${escapeHtml(cell.slice(0, 500))}</${tag}>`).join("")}</tr>`;
  const more = rows.length > MOST.rows ? `<p>And ${rows.length - MOST.rows} more, which the command's <code>--json</code> lists.</p>` : "";
  return `<table>${row(headings, "th")}${rows.slice(0, MOST.rows).map((cells) => row(cells, "td")).join("")}</table>${more}`;
}

// src/actions/check/main.ts
runStep(async () => {
  const paths = readList2(inputs, "paths");
  const options = readCheckOptions(inputs);
  const sarifFile = readPath(inputs, "sarif-file");
  const workspace = process.env.GITHUB_WORKSPACE || ".";
  const targets = (paths.length > 0 ? paths : ["."]).map((path) => ({ path }));
  const report = judge2(await readPaths(targets, options.excludedGlobs), options);
  if (sarifFile) {
    writeSarif(sarifFile, report, workspace);
  }
  setOutput("errors", countOf(report, "error"));
  setOutput("warnings", countOf(report, "warning"));
  for (const line of formatReport(report).split("\n")) {
    log.info(line);
  }
  annotate(report, workspace);
  summarise(report);
  if (failsRun(report, options)) {
    process.exitCode = 1;
  }
});
