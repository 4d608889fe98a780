#!/usr/bin/env node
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
    var BOM2 = "\uFEFF";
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
    var separatorAfter = (run11, at2) => {
      let separator = EMPTY;
      for (let index = at2 + 1; index < run11.length && !run11[index].wildcard; index++) {
        separator += run11[index].single;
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
      let run11 = [];
      const flush = () => {
        let piece = EMPTY;
        let lastWildcard;
        run11.forEach((token, at2) => {
          if (token.wildcard) {
            lastWildcard = at2;
          }
        });
        run11.forEach((token, at2) => {
          if (!token.wildcard) {
            piece += token.single;
            return;
          }
          piece += at2 === lastWildcard ? WILDCARD : `(?:(?!${separatorAfter(run11, at2)})[^\\/])*`;
        });
        if (piece) {
          parts.push(piece);
        }
        run11 = [];
      };
      tokens.forEach((token) => {
        const { boundary } = token;
        if (boundary === void 0) {
          run11.push(token);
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
      let run11 = EMPTY;
      let best = EMPTY;
      let aborted2 = false;
      let nIndex = 0;
      const nLength = needleSource.length;
      while (nIndex < nLength) {
        const char = needleSource[nIndex];
        if (char === "(") {
          if (run11.length > best.length) {
            best = run11;
          }
          run11 = EMPTY;
          nIndex = scanGroupEnd(needleSource, nIndex);
        } else if (char === "[") {
          if (run11.length > best.length) {
            best = run11;
          }
          run11 = EMPTY;
          let end = scanClassEnd(needleSource, nIndex);
          if ("*+?".indexOf(needleSource[end]) >= 0) {
            end++;
          }
          nIndex = end;
        } else if (char === "^" || char === "$") {
          if (run11.length > best.length) {
            best = run11;
          }
          run11 = EMPTY;
          nIndex++;
        } else if (char === ESCAPE) {
          const escaped = needleSource[nIndex + 1];
          if (isAlphaNumericCode(escaped.charCodeAt(0))) {
            aborted2 = true;
            break;
          }
          run11 += escaped;
          nIndex += 2;
        } else {
          if (char.charCodeAt(0) < 128) {
            run11 += char;
          } else {
            if (run11.length > best.length) {
              best = run11;
            }
            run11 = EMPTY;
          }
          nIndex++;
        }
      }
      if (!aborted2) {
        if (run11.length > best.length) {
          best = run11;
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
      const info = {
        rule,
        universalDir,
        prefixRegex,
        needle: scanned.needle,
        minSlashes: scanned.minSlashes,
        tailSegs: scanned.tailSegs,
        tailRegex: scanned.tailRegex,
        hasTailSource: scanned.hasTailSource
      };
      DEEP_RULES.set(rule, info);
      return info;
    };
    var getCheckRule = (rule) => {
      const cached = CHECK_RULES.get(rule);
      if (cached) {
        return cached;
      }
      const { checkRegex, ignoreCase } = rule;
      const info = scanRegex(checkRegex, ignoreCase, checkRegex.source);
      CHECK_RULES.set(rule, info);
      return info;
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
      let body = stripBOM && pattern[0] === BOM2 ? pattern.slice(1) : pattern;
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
        this._stripBOM = !this._split || pattern[0] === BOM2;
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
        const clean4 = deep && path.charCodeAt(0) !== SLASH_CODE && path.indexOf(DOUBLE_SLASH) < 0;
        const totalSegs = clean4 ? countSlashesBefore(path, path.length - 1) + 1 : 0;
        let lowerPath;
        let ignored = false;
        let unignored = false;
        let matchedRule;
        for (let index = rules.length - 1; index >= 0; index--) {
          const rule = rules[index];
          let matched;
          if (deep) {
            const info = getCheckRule(rule);
            const hay = info.needle && rule.ignoreCase ? lowerPath || (lowerPath = asciiLower(path)) : path;
            if (clean4 && totalSegs <= info.minSlashes || info.needle && hay.indexOf(info.needle) < 0) {
              matched = false;
            } else if (clean4 && info.tailSegs) {
              const tail = tailOf(path, info.tailSegs);
              matched = info.tailRegex.test(tail) && (!info.hasTailSource || rule.checkRegex.test(path));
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
        const clean4 = path.charCodeAt(0) !== SLASH_CODE && path.indexOf(DOUBLE_SLASH) < 0;
        const carrier = clean4 ? path : ANCESTORS[0];
        const active = [];
        let lowerCarrier;
        for (let index = length - 1; index >= 0; index--) {
          const rule = rules[index];
          const info = getDeepRule(rule);
          const hay = info.needle && rule.ignoreCase ? lowerCarrier || (lowerCarrier = asciiLower(carrier)) : carrier;
          const match = (!info.needle || hay.indexOf(info.needle) >= 0) && info.prefixRegex.exec(carrier);
          if (match) {
            const at2 = match.index;
            const startSeg = info.universalDir ? 0 : countSlashesBefore(carrier, at2) + (carrier.charCodeAt(at2) === SLASH_CODE ? 1 : 0);
            active.push({
              info,
              minSegs: startSeg + info.minSlashes + 1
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
            const { info, minSegs } = active[i];
            if (segs >= minSegs) {
              const { rule } = info;
              let hit;
              if (shortcut && rule._basenameOnly) {
                hit = rule.regex.test(basename2);
              } else if (info.tailSegs) {
                const tail = tailOf(target, info.tailSegs);
                hit = info.tailRegex.test(tail) && (!info.hasTailSource || rule.regex.test(target));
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
        return cache[path] = parent.ignored ? parent : clean4 ? matchTarget(path) : this.test(path, MODE_IGNORE);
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

// package.json
var version = "1.3.0";

// src/base/debugger.ts
function keepDebuggerClosed() {
  process.on("SIGUSR1", () => {
  });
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
function protect(secret) {
  if (secret.trim() !== "" && !secrets.has(secret)) {
    secrets.add(secret);
    forms = void 0;
    announce(secret);
  }
  return secret;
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
var SECRET_NAMES = [
  /^ACTIONS_(ID_TOKEN_REQUEST_.*|RUNTIME_TOKEN)$/i,
  /^OCI_RPST_.*(SECRET|TOKEN)$/i,
  /^INPUT_(CLIENT-SECRET|OIDC-TOKEN)$/i
];
function withoutSecrets(env) {
  const isSecret = (name, value = "") => SECRET_NAMES.some((pattern) => pattern.test(name)) || secrets.has(value) || secrets.has(value.trim());
  return Object.fromEntries(Object.entries(env).filter(([name, value]) => !isSecret(name, value)));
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
function quoteSh(text) {
  return /^[\w@%+:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
function quotePowerShell(text) {
  return `'${text.replace(/['\u2018-\u201b]/g, "$&$&")}'`;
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
function messageOf(error) {
  return (error instanceof Error ? error.message : String(error)) || errnoOf(error);
}
function errnoOf(error) {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}
function hasCode(error, code) {
  return error instanceof Failure && error.code === code;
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
function asWriteFailure(error) {
  if (error instanceof Failure || !/^E[A-Z]+$/.test(errnoOf(error))) {
    return error;
  }
  const remedy = writeRemedy(errnoOf(error));
  return new Failure("write-failed", `A file could not be written: ${messageOf(error)}. ${remedy}`, { cause: error });
}
function describeFailure(error) {
  const { code, message, details } = error instanceof Failure ? error : new Failure("internal-error", `${messageOf(error)}. This is a bug; please report it.`);
  const lines = [
    `[${code}] ${message}`,
    ...details.map((line) => `  ${line}`),
    `See ${docsUrl(`troubleshooting.md#${code}`)}`
  ];
  return lines.map(printable).join(details.length > 0 ? "\n" : " ");
}
async function unlessFailure(reading, ...codes) {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof Failure && (codes.length === 0 || codes.includes(error.code))) {
      return void 0;
    }
    throw error;
  }
}

// src/base/inputs.ts
var MAX_INPUT_BYTES = 64 * 1024;
function badInput(name, problem) {
  return new Failure("bad-input", `${name} ${problem}`);
}
function readText(inputs, name) {
  const raw = inputs(name);
  if (Buffer.byteLength(raw) > MAX_INPUT_BYTES) {
    throw badInput(name, "is over 64 KiB. Check that it holds the value itself, and not a whole file.");
  }
  return clean(raw) || void 0;
}
function readLine(inputs, name) {
  const value = readText(inputs, name);
  if (value !== void 0 && replaceCategories(value, CONTROLS, "") !== value) {
    throw badInput(name, "has a line break or a control character inside it. Give one value on one line.");
  }
  return value;
}
function requireLine(inputs, name, remedy) {
  const value = readLine(inputs, name);
  if (value === void 0) {
    throw badInput(name, `is empty. ${remedy}`);
  }
  return value;
}
function protectInput(inputs, name) {
  const raw = inputs(name);
  if (Buffer.byteLength(raw) > MAX_INPUT_BYTES) {
    return;
  }
  protect(raw);
  protect(clean(raw));
}
function readChoice(inputs, name, choices) {
  const value = readLine(inputs, name) ?? choices[0];
  const choice = choices.find((candidate) => candidate === value.toLowerCase());
  if (choice === void 0) {
    throw badInput(name, `is ${quote(value)}. Write one of: ${choices.join(", ")}.`);
  }
  return choice;
}
function readFlag(inputs, name) {
  return readChoice(inputs, name, ["false", "true"]) === "true";
}
function readFlagOnByDefault(inputs, name) {
  return readChoice(inputs, name, ["true", "false"]) === "true";
}
function readLines(inputs, name) {
  return (readText(inputs, name) ?? "").split(/[\r\n]/).map(clean).filter(Boolean);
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

// src/base/node-version.ts
function requireCurrentNode(remedy) {
  if (Number.parseInt(process.versions.node, 10) >= 20) {
    return;
  }
  throw new Failure("node-too-old", `This is Node ${process.versions.node}, and 20 or later is needed. ${remedy}`);
}

// builtin:node:util
var import_node_util = require("node:util");

// src/cli/command.ts
var SECRET_NAMES2 = ["client-secret", "oidc-token", "admin-token", "admin-client-secret"];
var COMMON_FLAGS = { debug: ["Write a line on stderr for each request; none holds a secret"] };
function flagsOf(command) {
  return { ...command.flags, ...COMMON_FLAGS };
}
function variableFor(flag) {
  return `OCI_RPST_${flag.toUpperCase().replaceAll("-", "_")}`;
}
function parseArguments(command, args) {
  const flags = flagsOf(command);
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, [, value]]) => [name, { type: value ? "string" : "boolean" }])
  );
  const given = /* @__PURE__ */ new Map();
  let rest = [];
  for (const token of (0, import_node_util.parseArgs)({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === "option") {
      given.set(token.name, [...given.get(token.name) ?? [], readValue(token, command, given)]);
    } else if (token.kind === "option-terminator" && command.takesCommand) {
      rest = args.slice(token.index + 1);
      break;
    } else if (!command.takesPaths) {
      const advice = adviceOnStrayArgument(command, args[token.index] ?? "");
      throw wrongUsage(command, `Argument ${token.index + 2} belongs to no flag. ${advice}`);
    } else if (token.kind === "positional") {
      rest.push(token.value);
    }
  }
  refuseEmptyValues(command, given);
  return { inputs: (name) => given.get(name)?.join("\n") ?? process.env[variableFor(name)] ?? "", rest };
}
function readValue({ name, rawName, value, inlineValue }, command, given) {
  const flags = flagsOf(command);
  if (SECRET_NAMES2.some((secret) => secret === name)) {
    throw badInput(rawName, `would show the secret to other processes. Use ${variableFor(name)} or ${rawName}-file.`);
  }
  if (!Object.hasOwn(flags, name)) {
    const known = Object.keys(flags);
    const meant = known.find((flag) => flag === `oci-${name}`) ?? nearest(name.toLowerCase(), known);
    throw wrongUsage(command, `${command.name} has no flag ${rawName}.${meant ? ` Did you mean --${meant}?` : ""}`);
  }
  if (given.has(name) && !command.repeatable?.includes(name)) {
    throw wrongUsage(command, `${rawName} is given twice.`);
  }
  const takesValue = flags[name]?.[1] !== void 0;
  const lacksValue = value === void 0 || !inlineValue && value.startsWith("--");
  if (takesValue && lacksValue) {
    throw wrongUsage(command, `${rawName} needs a value.`);
  }
  return value ?? "true";
}
function refuseEmptyValues(command, given) {
  const isEmpty = (value) => value !== void 0 && clean(value) === "";
  for (const name of command.neverEmpty ?? []) {
    const variable = variableFor(name);
    if (given.get(name)?.some(isEmpty)) {
      throw wrongUsage(command, `--${name} is empty. Give its value, or leave the flag out to ask for none.`);
    }
    if (!given.has(name) && isEmpty(process.env[variable])) {
      throw wrongUsage(command, `${variable} is set, but empty. Give its value, or unset it to ask for none.`);
    }
  }
}
function wrongUsage({ name }, problem) {
  return new Failure("bad-input", `${problem} Try "oci-rpst ${name} --help".`);
}
function adviceOnStrayArgument({ takesCommand, flags }, argument) {
  if (takesCommand) {
    return 'Put "--" before the command to run.';
  }
  if ("repository" in flags && argument.includes("/")) {
    return "If it is the repository, put --repository before it.";
  }
  return "If it is part of a value that has spaces, put that value in quotes.";
}
function formatHelp(command) {
  const { name, usage, summary, notes } = command;
  const flags = flagsOf(command);
  const rows = Object.entries(flags).map(
    ([flag, [help, value = ""]]) => `  ${`--${flag} ${value}`.padEnd(32)} ${help}`
  );
  return `${summary}

Usage: oci-rpst ${name} ${usage}

${rows.join("\n")}

Each flag can also be a variable: --${Object.keys(flags)[0]} is ${variableFor(Object.keys(flags)[0] ?? "")}.
${notes}`;
}

// builtin:node:timers/promises
var import_promises = require("node:timers/promises");

// src/base/if-possible.ts
function ifPossible(step) {
  try {
    return step();
  } catch {
    return void 0;
  }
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

// src/net/region-table.ts
var REGION_KEYS = {
  "af-casablanca-1": "lej",
  "af-johannesburg-1": "jnb",
  "af-nairobi-1": "kxt",
  "ap-batam-1": "hsg",
  "ap-chiyoda-1": "nja",
  "ap-chuncheon-1": "yny",
  "ap-chuncheon-2": "bno",
  "ap-dcc-canberra-1": "wga",
  "ap-dcc-gazipur-1": "dac",
  "ap-delhi-1": "onm",
  "ap-hyderabad-1": "hyd",
  "ap-ibaraki-1": "ukb",
  "ap-kulai-2": "jbp",
  "ap-melbourne-1": "mel",
  "ap-mumbai-1": "bom",
  "ap-osaka-1": "kix",
  "ap-seoul-1": "icn",
  "ap-seoul-2": "dtz",
  "ap-singapore-1": "sin",
  "ap-singapore-2": "xsp",
  "ap-suwon-1": "dln",
  "ap-sydney-1": "syd",
  "ap-tokyo-1": "nrt",
  "ca-montreal-1": "yul",
  "ca-toronto-1": "yyz",
  "eu-amsterdam-1": "ams",
  "eu-budapest-1": "jsk",
  "eu-crissier-1": "avf",
  "eu-dcc-dublin-1": "ork",
  "eu-dcc-dublin-2": "snn",
  "eu-dcc-milan-1": "bgy",
  "eu-dcc-milan-2": "mxp",
  "eu-dcc-rating-1": "dus",
  "eu-dcc-rating-2": "dtm",
  "eu-dcc-zurich-1": "avz",
  "eu-frankfurt-1": "fra",
  "eu-frankfurt-2": "str",
  "eu-jovanovac-1": "beg",
  "eu-madrid-1": "mad",
  "eu-madrid-2": "vll",
  "eu-madrid-3": "orf",
  "eu-marseille-1": "mrs",
  "eu-milan-1": "lin",
  "eu-paris-1": "cdg",
  "eu-stockholm-1": "arn",
  "eu-turin-1": "nrq",
  "eu-zurich-1": "zrh",
  "il-jerusalem-1": "mtz",
  "me-abudhabi-1": "auh",
  "me-abudhabi-2": "rkt",
  "me-abudhabi-3": "ahu",
  "me-abudhabi-4": "shj",
  "me-alain-1": "rba",
  "me-alrayyan-1": "vve",
  "me-dcc-doha-1": "doh",
  "me-dcc-muscat-1": "mct",
  "me-dubai-1": "dxb",
  "me-ibri-1": "ibr",
  "me-jeddah-1": "jed",
  "me-riyadh-1": "ruh",
  "mx-monterrey-1": "mty",
  "mx-queretaro-1": "qro",
  "sa-bogota-1": "bog",
  "sa-riodejaneiro-1": "hnw",
  "sa-santiago-1": "scl",
  "sa-saopaulo-1": "gru",
  "sa-valparaiso-1": "vap",
  "sa-vinhedo-1": "vcp",
  "uk-cardiff-1": "cwl",
  "uk-gov-cardiff-1": "brs",
  "uk-gov-london-1": "ltn",
  "uk-london-1": "lhr",
  "us-ashburn-1": "iad",
  "us-ashburn-2": "yxj",
  "us-chicago-1": "ord",
  "us-gov-ashburn-1": "ric",
  "us-gov-chicago-1": "pia",
  "us-gov-phoenix-1": "tus",
  "us-langley-1": "lfi",
  "us-luke-1": "luf",
  "us-newark-1": "pgc",
  "us-phoenix-1": "phx",
  "us-saltlake-2": "aga",
  "us-sanjose-1": "sjc",
  "us-somerset-1": "ebb",
  "us-thames-1": "ebl"
};
var REALM_DOMAINS = {
  oc10: "oraclecloud10.com",
  oc14: "oraclecloud14.com",
  oc15: "oraclecloud15.com",
  oc19: "oraclecloud.eu",
  oc1: "oraclecloud.com",
  oc20: "oraclecloud20.com",
  oc21: "oraclecloud21.com",
  oc23: "oraclecloud23.com",
  oc24: "oraclecloud24.com",
  oc26: "oraclecloud26.com",
  oc29: "oraclecloud29.com",
  oc2: "oraclegovcloud.com",
  oc35: "oraclecloud35.com",
  oc3: "oraclegovcloud.com",
  oc42: "oraclecloud42.com",
  oc4: "oraclegovcloud.uk",
  oc51: "oraclecloud51.com",
  oc52: "oraclecloud52.com",
  oc8: "oraclecloud8.com",
  oc9: "oraclecloud9.com"
};

// src/net/hosts.ts
var INFIXES = { identity: "oci.", containerengine: "oci.", ocir: "oci.", auth: "", audit: "" };
function serviceHost(service, region, ocid) {
  const realm = ocid.split(".")[2] ?? "";
  if (!Object.hasOwn(REALM_DOMAINS, realm) || !/^[a-z][a-z0-9-]*$/.test(region)) {
    const remedy = service === "ocir" ? "List the hosts in ocir-login instead." : "Check both, or update oci-rpst.";
    throw new Failure(
      "bad-input",
      `No ${service} host is known for ${quote(region)} in the realm ${quote(realm)}. ${remedy}`
    );
  }
  return `${service}.${region}.${INFIXES[service]}${REALM_DOMAINS[realm]}`;
}

// src/base/retry.ts
var Retry = class {
  waitMs;
  constructor(waitMs) {
    this.waitMs = waitMs;
  }
};
async function retrying(attempt3) {
  for (let tries = 1; ; tries++) {
    const outcome = await attempt3(tries);
    if (!(outcome instanceof Retry)) {
      return outcome;
    }
    await (0, import_promises.setTimeout)(outcome.waitMs);
  }
}
function retryingSync(attempt3) {
  for (let tries = 1; ; tries++) {
    const outcome = attempt3(tries);
    if (!(outcome instanceof Retry)) {
      return outcome;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, outcome.waitMs);
  }
}

// src/base/run-tag.ts
var RUN = /(?<id>\d{1,20})\.(?<attempt>\d{1,6})/;
var REPOSITORY_NAME = /(?<repository>[\w-]{1,100}\/[\w.-]{1,100})/;
var TAG = new RegExp(`github-run/${RUN.source} \\(${REPOSITORY_NAME.source}\\)`, "g");
function formatRunTag({ id, attempt: attempt3, repository }) {
  return `github-run/${id}.${attempt3} (${repository})`;
}
function findRunTag(userAgent) {
  const { id, attempt: attempt3, repository } = [...userAgent.matchAll(TAG)].at(-1)?.groups ?? {};
  return id && attempt3 && repository ? { id, attempt: attempt3, repository } : void 0;
}
function currentRun({
  GITHUB_RUN_ID: id = "",
  GITHUB_RUN_ATTEMPT: attempt3 = "1",
  GITHUB_REPOSITORY: repository = ""
}) {
  return findRunTag(formatRunTag({ id, attempt: attempt3, repository }));
}
function exportedRunTag(env) {
  const run11 = findRunTag(env.OCI_SDK_APPEND_USER_AGENT ?? "");
  return run11 ? formatRunTag(run11) : "";
}

// src/base/stopwatch.ts
function startStopwatch() {
  const start = process.uptime();
  return () => (process.uptime() - start) * 1e3;
}

// builtin:node:http
var import_node_http = require("node:http");

// builtin:node:stream
var import_node_stream = require("node:stream");

// src/net/attempt.ts
async function attempt(url, outgoing, early, limits) {
  const elapsedMs = startStopwatch();
  let connection = early;
  let timer;
  const timeout = new Promise((_resolve, reject) => {
    timer = setTimeout(() => reject(timeoutError(connection, url, limits.milliseconds)), limits.milliseconds);
  });
  const converse = async () => {
    if (!(await connection.socket).writable) {
      connection = early.reopen();
    }
    return exchangeOn(await connection.socket, url, outgoing, limits.bytes);
  };
  try {
    const reply = await Promise.race([converse(), timeout]);
    return { kind: "reply", reply, elapsedMs: elapsedMs() };
  } catch (error) {
    const unreachedProxy = error instanceof Failure ? void 0 : connection.unreachedProxy();
    return { kind: "error", error, unreachedProxy, elapsedMs: elapsedMs() };
  } finally {
    clearTimeout(timer);
    connection.close();
  }
}
function timeoutError(connection, url, limitMs) {
  const within = `within ${Math.round(limitMs / 1e3)} s`;
  if (!connection.isResolving()) {
    return new Error(`no complete reply ${within}`);
  }
  return Object.assign(new Error(`no answer from DNS ${within}, on the way to ${url.host}`), { code: "DNS_SILENT" });
}
function exchangeOn(socket, url, { method, headers, body }, maxBytes) {
  return new Promise((resolve3, reject) => {
    const options = {
      method,
      path: `${url.pathname}${url.search}`,
      headers: { host: url.host, accept: "application/json", ...headers },
      createConnection: () => asPlainStream(socket)
    };
    const collect = (reply) => {
      const chunks = [];
      let size = 0;
      reply.on("error", reject);
      reply.on("data", (chunk2) => {
        size += chunk2.length;
        if (size > maxBytes) {
          reject(tooLarge(url, maxBytes));
        } else {
          chunks.push(chunk2);
        }
      });
      reply.on("end", () => {
        resolve3({ status: reply.statusCode ?? 0, headers: reply.headers, body: Buffer.concat(chunks).toString() });
      });
    };
    (0, import_node_http.request)(options, collect).on("error", reject).end(body);
  });
}
function asPlainStream(socket) {
  return import_node_stream.Duplex.from({ readable: socket, writable: socket }).on("error", () => {
  });
}
function tooLarge(url, maxBytes) {
  const remedy = "Check the address, and any proxy on the way.";
  return new Failure(
    "reply-too-large",
    `${url.host} sent over ${maxBytes / 2 ** 20} MiB, far more than any real reply. ${remedy}`
  );
}

// builtin:node:events
var import_node_events = require("node:events");

// builtin:node:net
var import_node_net = require("node:net");

// builtin:node:tls
var import_node_tls = require("node:tls");

// node_modules/@actions/http-client/lib/proxy.js
function checkBypass(reqUrl) {
  if (!reqUrl.hostname) {
    return false;
  }
  const reqHost = reqUrl.hostname;
  if (isLoopbackAddress(reqHost)) {
    return true;
  }
  const noProxy = process.env["no_proxy"] || process.env["NO_PROXY"] || "";
  if (!noProxy) {
    return false;
  }
  let reqPort;
  if (reqUrl.port) {
    reqPort = Number(reqUrl.port);
  } else if (reqUrl.protocol === "http:") {
    reqPort = 80;
  } else if (reqUrl.protocol === "https:") {
    reqPort = 443;
  }
  const upperReqHosts = [reqUrl.hostname.toUpperCase()];
  if (typeof reqPort === "number") {
    upperReqHosts.push(`${upperReqHosts[0]}:${reqPort}`);
  }
  for (const upperNoProxyItem of noProxy.split(",").map((x) => x.trim().toUpperCase()).filter((x) => x)) {
    if (upperNoProxyItem === "*" || upperReqHosts.some((x) => x === upperNoProxyItem || x.endsWith(`.${upperNoProxyItem}`) || upperNoProxyItem.startsWith(".") && x.endsWith(`${upperNoProxyItem}`))) {
      return true;
    }
  }
  return false;
}
function isLoopbackAddress(host) {
  const hostLower = host.toLowerCase();
  return hostLower === "localhost" || hostLower.startsWith("127.") || hostLower.startsWith("[::1]") || hostLower.startsWith("[0:0:0:0:0:0:0:1]");
}

// src/net/authorization.ts
function basicAuthorization(user, password) {
  return `Basic ${protect(Buffer.from(`${user}:${protect(password)}`).toString("base64"))}`;
}

// src/net/proxy.ts
function findProxy(target, env) {
  const setting = clean(env.https_proxy || env.HTTPS_PROXY || "");
  if (setting === "" || checkBypass(target)) {
    return void 0;
  }
  const address = setting.includes("://") ? setting : `http://${setting}`;
  const url = URL.canParse(address) ? new URL(address) : void 0;
  if (!url || !/^https?:$/.test(url.protocol) || `${url.pathname}${url.search}${url.hash}` !== "/") {
    throw badInput(
      "https_proxy",
      'is not an HTTP proxy address. Write http://[user:password@]host:port, with any "/", "?" or "#" in the password percent-encoded.'
    );
  }
  const authorization = url.username || url.password ? basicAuthorization(percentDecode(url.username), percentDecode(protect(url.password))) : void 0;
  return { url: new URL(url.origin), authorization };
}
function plainProxyAdvice(target, env) {
  const isForHttpAlone = (env.http_proxy || env.HTTP_PROXY) && !(env.https_proxy || env.HTTPS_PROXY);
  return isForHttpAlone && !checkBypass(target) ? " http_proxy is set, but it does not apply to HTTPS. If the runner needs that proxy, set https_proxy to it too." : "";
}
function percentDecode(text) {
  return text.replace(/(%[0-9a-f]{2})+/gi, (run11) => Buffer.from(run11.replaceAll("%", ""), "hex").toString());
}

// src/net/connection.ts
var DIALLING = { autoSelectFamily: true, autoSelectFamilyAttemptTimeout: 2e3 };
var resolvedHosts = /* @__PURE__ */ new Set();
function openConnection(url, env) {
  const sockets = [];
  let isLookedUp = false;
  let isConnected = false;
  const track = (opened) => {
    sockets.push(opened);
    opened.on("error", ignore);
    opened.once("connect", () => {
      isConnected = true;
    });
    return opened.once("lookup", (error) => {
      isLookedUp = true;
      if (!error) {
        resolvedHosts.add(url.host);
      }
    });
  };
  const socket = establish(url, env, track);
  socket.catch(ignore);
  const proxyUrl = () => findProxy(url, env)?.url;
  return {
    socket,
    isResolving: () => !isLookedUp && sockets[0]?.connecting === true && !(0, import_node_net.isIP)(hostOf(proxyUrl() ?? url)),
    unreachedProxy: () => isConnected ? void 0 : proxyUrl()?.host,
    reopen: () => openConnection(url, env),
    close: () => {
      for (const opened of sockets.toReversed()) {
        opened.destroy();
      }
    }
  };
}
function ignore() {
}
async function establish(url, env, track) {
  const proxy = findProxy(url, env);
  const tunnel = proxy && await openTunnel(proxy, url, track(dial(proxy.url)));
  const socket = track(dial(url, tunnel));
  await (0, import_node_events.once)(socket, url.protocol === "http:" ? "connect" : "secureConnect");
  return socket;
}
function hostOf(url) {
  return url.hostname.replace(/^\[|\]$/g, "");
}
function dial(url, tunnel) {
  const host = hostOf(url);
  if (url.protocol === "http:") {
    return (0, import_node_net.connect)({ ...DIALLING, host, port: Number(url.port || 80) });
  }
  return (0, import_node_tls.connect)({
    ...DIALLING,
    host,
    port: Number(url.port || 443),
    servername: (0, import_node_net.isIP)(host) ? void 0 : host,
    socket: tunnel,
    // This is spelt out, because the default gives way to NODE_TLS_REJECT_UNAUTHORIZED=0.
    rejectUnauthorized: true
  }).setNoDelay();
}
async function openTunnel(proxy, url, socket) {
  const target = `${url.hostname}:${url.port || 443}`;
  const headers = { host: target, connection: "keep-alive" };
  if (proxy.authorization) {
    headers["proxy-authorization"] = proxy.authorization;
  }
  const asked = (0, import_node_http.request)({ method: "CONNECT", path: target, headers, createConnection: () => socket }).end();
  const [{ statusCode }] = await (0, import_node_events.once)(asked, "connect");
  if (statusCode >= 200 && statusCode < 300) {
    return socket;
  }
  const refusal3 = `The proxy ${proxy.url.host} answered ${statusCode} when asked for ${target}`;
  if (isTransientStatus(statusCode)) {
    throw new Error(refusal3);
  }
  const remedy = statusCode === 407 || statusCode === 401 ? "It wants a user and password, or refuses the ones given. Put the right ones in https_proxy." : "It does not allow that host, or this user. Have it allowed, or list the host in NO_PROXY.";
  throw new Failure("proxy-refused", `${refusal3}. ${remedy}`);
}
function isTransientStatus(status) {
  return status === 408 || status === 429 || status >= 500;
}

// src/net/debug-line.ts
var REQUEST_ID_HEADERS = ["opc-request-id", "x-oracle-dms-ecid", "x-github-request-id"];
function describeRequest(method, url, outcome, tries) {
  const status = outcome.kind === "reply" ? `HTTP ${outcome.reply.status}` : errnoOf(outcome.error) || "no reply";
  const line = `${method} ${url.origin}${url.pathname}: ${status} in ${Math.round(outcome.elapsedMs)} ms, attempt ${tries}`;
  const id = outcome.kind === "reply" ? requestIdOf(outcome.reply) : void 0;
  return id === void 0 ? line : `${line}, request id ${quote(id, 120)}`;
}
function requestIdOf({ headers }) {
  return REQUEST_ID_HEADERS.map((name) => headers[name]).find(Boolean);
}

// src/net/backoff.ts
var FIRST_CEILING_MS = { outage: 400, "rate-limit": 2e3 };
var MAX_BACKOFF_MS = 15e3;
function backoffMs(failures, cause) {
  const ceiling = Math.min(MAX_BACKOFF_MS, FIRST_CEILING_MS[cause] * 2 ** (failures - 1));
  return ceiling * (0.25 + 0.75 * Math.random());
}

// src/net/reply.ts
var MAX_SKEW_MS = 5 * 6e4;
function isHtml({ body }) {
  return body.trimStart().startsWith("<");
}
function readJson(reply, service) {
  const json = parseObject(reply.body.trim());
  if (json) {
    return json;
  }
  const title = /<title>([^<]*)<\/title>/i.exec(reply.body)?.[1];
  const content = isHtml(reply) ? `an HTML page${title ? ` titled ${quote(title, 80)}` : ""}` : `something else${reply.status >= 400 ? ` (${quote(reply.body.trim(), 120)})` : ""}`;
  throw new Failure(
    "unexpected-reply",
    `${service} answered ${reply.status} with ${content} in place of JSON. The address is wrong, or a proxy, firewall or sign-in page answered in its place. Check both.`
  );
}
function serverTime(reply) {
  return Date.parse(reply.headers.date ?? "") || Date.now();
}
function clockSkew(reply) {
  const skew = Date.now() - serverTime(reply);
  if (Math.abs(skew) <= MAX_SKEW_MS) {
    return void 0;
  }
  return new Failure(
    "clock-skew",
    `This machine's clock is ${Math.round(Math.abs(skew) / 6e4)} minutes ${skew > 0 ? "ahead of" : "behind"} the server's. OCI answers 401 to requests signed more than 5 minutes off. Synchronise the clock.`
  );
}
function describeStatus({ status, headers }, ecid = headers["x-oracle-dms-ecid"]) {
  return `HTTP ${status}${ecid ? `, ECID ${quote(ecid, 100)}` : ""}`;
}

// src/net/faults.ts
var DNS_GRACE_MS = { ENOTFOUND: 6e3, EAI_AGAIN: 2e4, DNS_SILENT: 2e4 };
var UNKNOWN_CA = /SELF_SIGNED|^UNABLE_TO_/;
var BAD_CERTIFICATE = /CERT|^INVALID_(CA|PURPOSE)/;
var BAD_HANDSHAKE = /WRONG_VERSION|PACKET_LENGTH|HANDSHAKE_FAIL|PROTOCOL/;
function faultOfError(error, unreachedProxy) {
  return { text: quote(messageOf(error), 160), isRateLimit: false, askedMs: 0, unreachedProxy };
}
function faultOfReply(reply, rateLimitMs2) {
  const { status } = reply;
  const askedMs = rateLimitMs2 ?? retryAfterMs(reply);
  const asked = askedMs > 0 ? `, asking for a wait of ${Math.ceil(askedMs / 1e3)} s` : "";
  const isRateLimit = status === 429 || rateLimitMs2 !== void 0;
  return { text: `${describeStatus(reply)}${asked}`, status, isRateLimit, askedMs };
}
function retryAfterMs(reply) {
  const value = reply.headers["retry-after"]?.trim() ?? "";
  const wait = /^\d+(\.\d+)?$/.test(value) ? Number(value) * 1e3 : Date.parse(value) - serverTime(reply);
  return Math.max(0, wait || 0);
}
function dnsGraceMs(error, url) {
  return resolvedHosts.has(url.host) ? void 0 : DNS_GRACE_MS[errnoOf(error)];
}
function hostNotFound(error, url, env) {
  const onProxy = plainProxyAdvice(url, env) || " Behind a proxy, check https_proxy.";
  return new Failure(
    "host-not-found",
    `A host name does not resolve: ${quote(messageOf(error), 160)}. Check the name's spelling and the runner's DNS.${onProxy}`,
    { cause: error }
  );
}
function lastingFailure(error, url) {
  if (error instanceof Failure) {
    return error;
  }
  const errno = errnoOf(error);
  if (![UNKNOWN_CA, BAD_CERTIFICATE, BAD_HANDSHAKE].some((kind) => kind.test(errno))) {
    return void 0;
  }
  const remedy = UNKNOWN_CA.test(errno) ? "A private CA signed its certificate, perhaps that of an inspecting proxy. If you trust that CA, set NODE_EXTRA_CA_CERTS to its PEM file." : "Check the host and port, that it speaks HTTPS with a valid certificate, and the runner's clock.";
  const detail = quote(messageOf(error), 160);
  return new Failure("tls-failed", `No secure connection to ${url.host}: ${detail}. ${remedy}`, { cause: error });
}

// src/net/retry-policy.ts
var LAST_ATTEMPT_MS = 500;
var CUT_SHORT_MS = 50;
var RetryPolicy = class {
  rules;
  task;
  faults = [];
  tries = 0;
  /** This counts the call's own attempts and waits, and not those of its preparation. */
  spentMs = 0;
  graceEndsAtMs = /* @__PURE__ */ new Map();
  lastRefusal;
  constructor(rules, task) {
    this.rules = rules;
    this.task = task;
  }
  classify(outcome) {
    this.tries++;
    this.spentMs += outcome.elapsedMs;
    const verdict = outcome.kind === "reply" ? this.classifyReply(outcome.reply) : this.classifyError(outcome.error, outcome.unreachedProxy);
    if (verdict.kind === "retry") {
      this.spentMs += verdict.waitMs;
    }
    return verdict;
  }
  classifyReply(reply) {
    const rateLimitMs2 = this.rules.rateLimitMs?.(reply);
    if (rateLimitMs2 !== void 0 || isTransientStatus(reply.status)) {
      return this.waitOut(faultOfReply(reply, rateLimitMs2));
    }
    const refusal3 = this.rules.passingRefusal?.(reply);
    return refusal3 ? this.classifyRefusal(reply, refusal3) : { kind: "answered", reply };
  }
  classifyRefusal(reply, { kind, reason, leastWaitMs, graceMs }) {
    const endsAtMs = this.graceEndsAtMs.get(kind) ?? this.spentMs + graceMs;
    this.graceEndsAtMs.set(kind, endsAtMs);
    const leftMs = Math.min(endsAtMs - this.spentMs, this.spareMs());
    if (leastWaitMs >= leftMs) {
      return { kind: "answered", reply };
    }
    this.lastRefusal = reply;
    const waitMs = Math.min(leastWaitMs + backoffMs(this.tries, "outage"), leftMs);
    return { kind: "retry", reason: `${this.rules.service}: ${reason}`, waitMs };
  }
  classifyError(error, unreachedProxy) {
    const { url, once: once2 } = this.rules;
    const fault = faultOfError(error, unreachedProxy);
    const graceMs = dnsGraceMs(error, url);
    if (graceMs !== void 0) {
      const leftMs = Math.min(graceMs - this.spentMs, this.spareMs());
      if (once2 || leftMs <= 0) {
        return { kind: "fail", failure: hostNotFound(error, url, this.task.env) };
      }
      return this.waitOut(fault, leftMs);
    }
    const earlier = this.task.remainingMs() <= CUT_SHORT_MS ? this.verdictOnEarlierAttempt() : void 0;
    if (earlier) {
      return earlier;
    }
    const failure = lastingFailure(error, url);
    return failure ? { kind: "fail", failure } : this.waitOut(fault);
  }
  /** An attempt that our own deadline cut short says less than the one before it. */
  verdictOnEarlierAttempt() {
    if (this.lastRefusal) {
      return { kind: "answered", reply: this.lastRefusal };
    }
    const fault = this.faults.at(-1);
    return fault && { kind: "fail", failure: this.giveUp(fault) };
  }
  waitOut(fault, longestWaitMs = this.spareMs()) {
    this.faults.push(fault);
    this.lastRefusal = void 0;
    if (fault.askedMs >= this.spareMs() || this.rules.once && !fault.isRateLimit) {
      return { kind: "fail", failure: this.giveUp(fault) };
    }
    const waitMs = fault.askedMs + backoffMs(this.tries, fault.isRateLimit ? "rate-limit" : "outage");
    const who = fault.unreachedProxy ? `The proxy ${fault.unreachedProxy}` : this.rules.service;
    return { kind: "retry", reason: `${who}: ${fault.text}`, waitMs: Math.min(waitMs, longestWaitMs) };
  }
  spareMs() {
    return this.task.remainingMs() - LAST_ATTEMPT_MS;
  }
  giveUp({ text, isRateLimit, unreachedProxy }) {
    const { service, url } = this.rules;
    const attempts = plural(this.tries, "attempt");
    if (unreachedProxy) {
      const remedy2 = `Check that it is running, and https_proxy; or list ${url.hostname} in NO_PROXY.`;
      return new Failure(
        "unavailable",
        `The proxy ${unreachedProxy} was not reached in ${attempts}: ${text}. ${remedy2}`
      );
    }
    const remedy = isRateLimit ? "It is getting too many requests at once. Raise timeout, or start fewer jobs together." : "The service or the network is down, or a firewall blocks it. Try again, or raise timeout.";
    return new Failure(
      isRateLimit ? "rate-limited" : "unavailable",
      `${service} (${url.host}) gave no usable answer in ${attempts}, with a timeout of ${this.task.seconds} s: ${text}. ${remedy}${this.adviceOnAllFaults()}`
    );
  }
  adviceOnAllFaults() {
    const { url, adviceOn500: adviceOn5002 } = this.rules;
    const statuses = this.faults.flatMap(({ status }) => status ?? []);
    if (statuses.length === 0) {
      return plainProxyAdvice(url, this.task.env);
    }
    return adviceOn5002 && statuses.every((status) => status === 500) ? ` ${adviceOn5002()}` : "";
  }
};

// src/net/http.ts
var USUAL_LIMITS = { milliseconds: 1e4, bytes: 1024 * 1024 };
var HEAD_START_MS = 30;
function startTask({ seconds, log: log2, env, runTag = exportedRunTag(env) }) {
  const elapsedMs = startStopwatch();
  return { seconds, remainingMs: () => seconds * 1e3 - elapsedMs(), log: log2, env, runTag };
}
async function send(call, task) {
  const { service, url } = call;
  if (url.protocol !== "https:") {
    throw new Failure("bad-input", `${service} has the address ${quote(url.origin)}. Give an https: address.`);
  }
  const policy = new RetryPolicy(call, task);
  return retrying(async (tries) => {
    const outcome = await prepareAndAttempt(call, task, tries);
    const verdict = policy.classify(outcome);
    if (verdict.kind === "fail") {
      throw verdict.failure;
    }
    if (verdict.kind === "answered") {
      return call.returnsRedirects ? verdict.reply : refuseRedirect(verdict.reply, service);
    }
    task.log.info(`${verdict.reason}. Trying again in ${(verdict.waitMs / 1e3).toFixed(1)} s.`);
    return new Retry(verdict.waitMs);
  });
}
async function prepareAndAttempt(call, task, tries) {
  const { url } = call;
  const preparing = call.prepare();
  await Promise.race([preparing, (0, import_promises.setTimeout)(HEAD_START_MS, void 0, { ref: false })]);
  const connection = openConnection(url, task.env);
  try {
    const request2 = await preparing;
    const headers = { "user-agent": `oci-rpst-action ${task.runTag}`.trimEnd(), ...request2.headers };
    const { milliseconds, bytes } = call.limits ?? USUAL_LIMITS;
    const limits = { milliseconds: Math.max(1, Math.min(milliseconds, task.remainingMs())), bytes };
    const outcome = await attempt(url, { ...request2, headers }, connection, limits);
    task.log.debug(describeRequest(request2.method, url, outcome, tries));
    return outcome;
  } finally {
    connection.close();
  }
}
function refuseRedirect(reply, service) {
  if (reply.status < 300 || reply.status >= 400) {
    return reply;
  }
  throw new Failure(
    "redirect-refused",
    `${service} answered ${reply.status}, a redirect to ${quote(reply.headers.location?.split("?")[0] ?? "")}. Credentials are never sent on to another address. Give the final address itself.`
  );
}

// builtin:node:crypto
var import_node_crypto = require("node:crypto");

// src/net/signature.ts
var BODY_HEADERS = ["Content-Type", "Content-Length", "x-content-sha256"];
function sessionKey(token, privatePem) {
  return { keyId: `ST$${token}`, privatePem };
}
function signRequest(url, { method, headers, body = "" }, { keyId, privatePem }, signed = ["date", "(request-target)", "host"]) {
  const hasBody = ["POST", "PUT", "PATCH"].includes(method);
  const ofBody = hasBody ? describeBody(body) : {};
  const all = { date: (/* @__PURE__ */ new Date()).toUTCString(), ...ofBody, ...headers };
  const values = {
    ...all,
    host: url.host,
    "(request-target)": `${method.toLowerCase()} ${url.pathname}${url.search}`
  };
  const names = hasBody ? [...signed, ...BODY_HEADERS] : signed;
  const text = names.map((name) => `${name.toLowerCase()}: ${values[name.toLowerCase()]}`).join("\n");
  const signature = (0, import_node_crypto.sign)("sha256", Buffer.from(text), privatePem).toString("base64");
  const parameters = `keyId="${keyId}",algorithm="rsa-sha256",headers="${names.join(" ")}",signature="${signature}"`;
  return { ...all, authorization: `Signature version="1",${parameters}` };
}
function describeBody(body) {
  return {
    "content-type": "application/json",
    "content-length": `${Buffer.byteLength(body)}`,
    "x-content-sha256": (0, import_node_crypto.createHash)("sha256").update(body).digest("base64")
  };
}

// src/api/signed-api.ts
function passingRefusal({ status, body }) {
  const isBusy = status === 409 && parseObject(body)?.code === "IncorrectState";
  return isBusy ? { reason: "another change is under way", leastWaitMs: 0, graceMs: 6e4 } : void 0;
}
var SignedApi = class {
  signer;
  newTask;
  description;
  constructor(description, signer, newTask) {
    this.description = description;
    this.signer = signer;
    this.newTask = newTask;
  }
  /** Yields a list a page at a time, so that the caller need not keep it all. */
  async *pages(path, query) {
    const seen = /* @__PURE__ */ new Set();
    for (let page = ""; !seen.has(page); ) {
      seen.add(page);
      const search = new URLSearchParams(page === "" ? query : { ...query, page }).toString();
      const reply = await this.request("GET", search ? `${path}?${search}` : path);
      const list2 = parseObject(`{"list":${reply.body}}`)?.list;
      if (!Array.isArray(list2)) {
        throw this.unexpected("answered without a list");
      }
      yield list2.filter(isObject);
      page = asText(reply.headers["opc-next-page"] ?? "");
      if (page === "") {
        return;
      }
    }
    throw this.unexpected(`sent a page of ${path} twice`);
  }
  async request(method, path, { body, headers = {}, expects = [] } = {}) {
    const { service, version: version3, title, remedy, limits } = this.description;
    const url = new URL(`https://${serviceHost(service, this.signer.region, this.signer.tenancy)}/${version3}/${path}`);
    const request2 = { method, headers, body: body && JSON.stringify(body) };
    const prepare = () => ({ ...request2, headers: signRequest(url, request2, this.signer) });
    const reply = await send({ service: title, url, prepare, limits, passingRefusal }, this.newTask());
    if (reply.status < 300 || expects.includes(reply.status)) {
      return reply;
    }
    const { code, message } = readJson(reply, title);
    const refused = `OCI refused ${method} ${url.pathname} (HTTP ${reply.status}): ${quote(`${code}: ${message}`)}.`;
    const advice = reply.status === 401 ? "Check the profile's key, and that its session has not expired." : remedy;
    throw clockSkew(reply) ?? new Failure("admin-refused", `${refused} ${advice}`);
  }
  unexpected(problem) {
    const remedy = "Check whether a proxy answered in its place, and run the command again.";
    return new Failure("unexpected-reply", `${this.description.title} ${problem}. ${remedy}`);
  }
};

// src/api/audit.ts
var AUDIT = {
  service: "audit",
  version: "20190901",
  title: "OCI's Audit API",
  remedy: 'Whoever signs needs "read audit-events" in that compartment.',
  // The size of a page cannot be chosen, and each event holds the headers of its request and of its response.
  limits: { milliseconds: 6e4, bytes: 64 * 1024 * 1024 }
};
var REQUEST_GAP_MS = 100;
var AuditApi = class extends SignedApi {
  nextRequestAt = 0;
  constructor(signer, newTask) {
    super(AUDIT, signer, newTask);
  }
  /** The API has no other filter than one compartment, without those below it. */
  events(compartmentId, { since, until }) {
    return this.pages("auditEvents", { compartmentId, startTime: since.toISOString(), endTime: until.toISOString() });
  }
  async request(method, path) {
    const startAt = Math.max(performance.now(), this.nextRequestAt);
    this.nextRequestAt = startAt + REQUEST_GAP_MS;
    await (0, import_promises.setTimeout)(Math.max(0, startAt - performance.now()));
    return super.request(method, path);
  }
};

// src/base/concurrency.ts
async function forEachAtOnce(items, atOnce, work) {
  const queue = items.toReversed();
  const worker = async () => {
    try {
      for (let item = queue.pop(); item !== void 0; item = queue.pop()) {
        await work(item);
      }
    } finally {
      queue.length = 0;
    }
  };
  await Promise.all(Array.from({ length: atOnce }, worker));
}

// src/api/identity.ts
var IDENTITY = {
  service: "identity",
  version: "20160918",
  title: "OCI's Identity API",
  remedy: "Correct what OCI names, or check what the profile's user is allowed to do."
};
var PAGE_SIZE = "40";
var CALLS_AT_ONCE = 4;
var IdentityApi = class _IdentityApi extends SignedApi {
  constructor(signer, newTask) {
    super(IDENTITY, signer, newTask);
  }
  /** OCI takes writes only in the home region, and the other regions learn of them minutes later. */
  async inHomeRegion(newTask = this.newTask) {
    const regions = await this.list(`tenancies/${encodeURIComponent(this.signer.tenancy)}/regionSubscriptions`, {});
    const region = regions.find(({ isHomeRegion }) => isHomeRegion === true)?.regionName;
    if (typeof region !== "string" || !/^[a-z0-9-]+$/.test(region)) {
      throw this.unexpected("names no home region");
    }
    return new _IdentityApi({ ...this.signer, region }, newTask);
  }
  async list(path, query) {
    const items = [];
    for await (const page of this.pages(path, query)) {
      items.push(...page);
    }
    return items;
  }
  async get(path) {
    return readJson(await this.request("GET", path), IDENTITY.title);
  }
  get root() {
    return { id: this.signer.tenancy, name: "(root)", parentId: void 0 };
  }
  /** Returns the root, and every compartment under it that is not deleted. */
  async compartments() {
    const { tenancy } = this.signer;
    const query = { compartmentId: tenancy, compartmentIdInSubtree: "true", accessLevel: "ANY", limit: "500" };
    const below = (await this.list("compartments", query)).filter(({ lifecycleState }) => lifecycleState !== "DELETED");
    return [
      this.root,
      ...below.map(({ id, name, compartmentId }) => ({
        id: asText(id),
        name: asText(name),
        parentId: asText(compartmentId)
      }))
    ];
  }
  async policiesIn(compartmentId) {
    const listed = await this.list("policies", { compartmentId, limit: PAGE_SIZE });
    return listed.filter(({ lifecycleState }) => lifecycleState !== "DELETED").map(readPolicy);
  }
  async allPolicies(progress) {
    return this.policiesOf(await this.compartments(), progress);
  }
  async policiesOf(compartments, progress) {
    const all = compartments.map((compartment) => ({ compartment, policies: [] }));
    let done = 0;
    await forEachAtOnce(all, CALLS_AT_ONCE, async (entry) => {
      try {
        entry.policies = await this.policiesIn(entry.compartment.id);
      } catch (error) {
        if (!hasCode(error, "admin-refused")) {
          throw error;
        }
        entry.refusal = error;
      }
      done++;
      progress?.(done, all.length);
    });
    return all;
  }
  /** The retry token makes a second attempt harmless. */
  async createPolicy(fields) {
    await this.request("POST", "policies", { body: fields, headers: { "opc-retry-token": crypto.randomUUID() } });
  }
  /** Deletes a policy that is left empty. If it is no longer as it was read, this changes nothing and returns false. */
  async replaceStatements({ id, statements: before }, statements) {
    const path = `policies/${encodeURIComponent(id)}`;
    const readNow = async () => {
      const reply = await this.request("GET", path, { expects: [404] });
      const policy = reply.status === 404 ? void 0 : readPolicy(readJson(reply, IDENTITY.title));
      const now = policy === void 0 || policy.state === "deleting" ? [] : policy.statements;
      return { text: JSON.stringify(now), etag: reply.headers.etag };
    };
    const { text, etag } = await readNow();
    if (text !== JSON.stringify(before)) {
      return text === JSON.stringify(statements);
    }
    if (etag === void 0) {
      throw this.unexpected("gave a policy without an etag");
    }
    const options = { headers: { "if-match": etag }, expects: [404, 412] };
    const { status } = await (statements.length === 0 ? this.request("DELETE", path, options) : this.request("PUT", path, { ...options, body: { statements } }));
    if (status < 300 || (await readNow()).text === JSON.stringify(statements)) {
      return true;
    }
    if (status === 412) {
      return false;
    }
    throw new Failure(
      "admin-refused",
      `OCI refused to change the policy ${id} (HTTP 404). The profile's user needs "manage policies".`
    );
  }
};
var POLICY_STATES = {
  INACTIVE: "inactive",
  DELETING: "deleting",
  DELETED: "deleting"
};
function readPolicy({ id, name, description, compartmentId, statements, lifecycleState }) {
  return {
    id: asText(id),
    name: asText(name),
    description: asText(description ?? ""),
    compartmentId: asText(compartmentId),
    statements: asArray(statements).map(asText),
    state: POLICY_STATES[asText(lifecycleState)] ?? "active"
  };
}

// src/federation/duration.ts
var UNITS = [
  { names: /^(d|days?)$/, seconds: 86400 },
  { names: /^(h|hrs?|hours?)$/, seconds: 3600 },
  { names: /^(m|mins?|minutes?)$/, seconds: 60 },
  { names: /^(s|secs?|seconds?)$/, seconds: 1 }
];
var FIRST_PART = /^(?<amount>\d*\.?\d+)\s*(?<name>[a-z]+)[\s,]*(?:and\s+)?/;
var MAX_LENGTH = 64;
var BARE_NUMBER = /^\d*\.?\d+$/;
var MAX_SESSION_MINUTES = 720;
var MAX_TIMEOUT_SECONDS = 3600;
function parseSeconds(text, bareUnit) {
  if (text.length > MAX_LENGTH) {
    return void 0;
  }
  if (BARE_NUMBER.test(text)) {
    return Number(text) * bareUnit;
  }
  let rest = text.toLowerCase().replace(/^pt/, "");
  let seconds = 0;
  let previousUnit = Number.POSITIVE_INFINITY;
  do {
    const { amount, name = "" } = FIRST_PART.exec(rest)?.groups ?? {};
    const unit = UNITS.find(({ names }) => names.test(name))?.seconds;
    if (unit === void 0 || unit >= previousUnit) {
      return void 0;
    }
    seconds += Number(amount) * unit;
    previousUnit = unit;
    rest = rest.replace(FIRST_PART, "");
  } while (rest !== "");
  return Math.round(seconds * 1e3) / 1e3;
}
function parseSessionMinutes(text) {
  const refuse2 = (problem) => badInput("session-duration", `is ${quote(text)}, ${problem}`);
  const seconds = parseSeconds(text, 60);
  if (seconds === void 0) {
    throw refuse2("which is not a clear duration. Write minutes (90) or units (1h30m).");
  }
  const minutes = seconds / 60;
  if (minutes > MAX_SESSION_MINUTES) {
    const meant = Math.round(minutes / 60);
    throw refuse2(
      BARE_NUMBER.test(text) && meant <= MAX_SESSION_MINUTES ? `but a bare number is minutes, not seconds, and the most is 720. For ${text} seconds write ${meant}m.` : "but an RPST lasts 12 hours at most. Write 12h, or set refresh to true."
    );
  }
  if (minutes < 1 || !Number.isInteger(minutes)) {
    throw refuse2(`but OCI counts in whole minutes. Write ${Math.max(1, Math.ceil(minutes))}m or more.`);
  }
  return minutes;
}
function parseTimeoutSeconds(text) {
  const seconds = parseSeconds(text, 1);
  if (seconds === void 0 || seconds < 1 || seconds > MAX_TIMEOUT_SECONDS) {
    throw badInput("timeout", `is ${quote(text)}. Write seconds (90) or units (30s, 5m), from 1s to 1h.`);
  }
  return seconds;
}

// src/audit/query.ts
var ARRIVAL_MINUTES = 15;
var KEPT_DAYS = 365;
var MINUTE_MS = 6e4;
var KEPT_MS = KEPT_DAYS * 24 * 60 * MINUTE_MS;
var REPOSITORY2 = /(?<repository>[\w-]+\/[\w.-]+)/.source;
var RUN2 = /actions\/runs\/(?<runId>\d+)(?:\/attempts\/(?<attempt>\d+))?/.source;
var RUN_ADDRESS = new RegExp(`/${REPOSITORY2}/${RUN2}(?:$|[/?#])`);
var RUN_AND_ATTEMPT = /^(?<runId>\d+)(?:\.(?<attempt>\d+))?\??$/;
var DATE = /(?<date>\d{4}-\d\d-\d\d)/.source;
var CLOCK = /(?<clock>\d\d:\d\d(?::\d\d(?:\.\d+)?)?)/.source;
var ZONE = /(?<zone>Z|UTC|[+-]\d\d:?\d\d)/.source;
var DATE_AND_TIME = new RegExp(`^${DATE}(?:[T ]${CLOCK} ?${ZONE}?)?$`);
function readRun(inputs) {
  const text = readLine(inputs, "run");
  const match = RUN_ADDRESS.exec(text ?? "") ?? RUN_AND_ATTEMPT.exec(text ?? "");
  if (text !== void 0 && match === null) {
    throw badInput(
      "--run",
      `is ${quote(text)}. Give the run's address, or its id: the number after /actions/runs/ in that address.`
    );
  }
  const { runId, attempt: attempt3, repository } = match?.groups ?? {};
  return { runId, attempt: attempt3, repository };
}
function readPeriod(inputs, now) {
  const since = parseTime(readLine(inputs, "since") ?? "1h", "--since", now);
  const until = Math.min(now, parseTime(readLine(inputs, "until") ?? "0s", "--until", now));
  if (since >= until) {
    throw badInput(
      "--since",
      "is not before --until, or before now. The default for --since is 1h: give an earlier time."
    );
  }
  if (since < now - KEPT_MS) {
    throw badInput("--since", "is over a year ago, and OCI keeps events for a year. Give a later time.");
  }
  return {
    since: new Date(Math.floor(since / MINUTE_MS) * MINUTE_MS),
    until: new Date(Math.ceil(until / MINUTE_MS) * MINUTE_MS)
  };
}
function arrivalOfLastEvent({ until }) {
  return new Date(until.getTime() + ARRIVAL_MINUTES * MINUTE_MS);
}
function periodOfArrival({ period, now }) {
  const nextMinute = Math.ceil(now / MINUTE_MS) * MINUTE_MS;
  return { since: period.since, until: new Date(Math.min(arrivalOfLastEvent(period).getTime(), nextMinute)) };
}
function formatMinute(time) {
  return `${time.toISOString().slice(0, 16)}Z`;
}
function parseTime(text, flag, now) {
  const secondsAgo = parseSeconds(text.replace(/\s+ago$/i, ""), Number.NaN);
  if (secondsAgo !== void 0 && !Number.isNaN(secondsAgo)) {
    return now - secondsAgo * 1e3;
  }
  const { date, clock, zone } = DATE_AND_TIME.exec(text.toUpperCase())?.groups ?? {};
  if (clock && !zone) {
    throw badInput(flag, `is ${quote(text)}, which names no time zone. Add Z for UTC, or an offset such as +01:00.`);
  }
  const time = Date.parse(`${date}T${clock ?? "00:00"}${zone?.replace("UTC", "Z") ?? "Z"}`);
  if (!Number.isNaN(time) && (/* @__PURE__ */ new Date(`${date}`)).toISOString().startsWith(`${date}`)) {
    return time;
  }
  throw badInput(
    flag,
    `is ${quote(text)}. Write how long ago with a unit (30m, 2h, 3d), or a time such as 2026-12-21T14:30Z.`
  );
}

// src/api/compartment-path.ts
function ancestryOf(id, compartments) {
  const found = compartments.find((compartment) => compartment.id === id);
  return found === void 0 ? [] : [found, ...ancestryOf(found.parentId ?? "", compartments)];
}
function pathOf(compartment, compartments) {
  const names = ancestryOf(compartment.id, compartments).filter(({ parentId }) => parentId !== void 0).map(({ name }) => name);
  return names.toReversed().join(":") || compartment.name;
}
function findCompartment(given, compartments, flag = "--compartment") {
  const wanted = given.toLowerCase();
  const root = compartments.find(({ parentId }) => parentId === void 0);
  const found = compartments.find(({ id }) => id === wanted) ?? descend(root, wanted.split(":"), compartments);
  if (found) {
    return found;
  }
  const paths = compartments.filter((one) => one !== root).map((one) => pathOf(one, compartments));
  const meant = paths.find((path) => path.toLowerCase().endsWith(`:${wanted}`)) ?? nearest(given, paths);
  const advice = meant ? `Did you mean ${quote(meant)}?` : "Give a name, a path such as parent:child, or an OCID.";
  throw badInput(flag, `is ${quote(given)}, but the tenancy has no such compartment. ${advice}`);
}
function locate([kind, first = "", id], keptIn, compartments) {
  if (kind === "tenancy" && first === "") {
    return compartments.find(({ parentId }) => parentId === void 0);
  }
  if (kind !== "compartment" || id !== void 0 && first !== "id") {
    return void 0;
  }
  if (id !== void 0) {
    return compartments.find((compartment) => compartment.id === id);
  }
  const start = compartments.find((compartment) => compartment.id === keptIn);
  const path = first.split(":");
  const fromItself = start?.name.toLowerCase() === path[0] ? descend(start, path.slice(1), compartments) : void 0;
  return descend(start, path, compartments) ?? fromItself;
}
function descend(start, path, compartments) {
  return path.reduce(
    (parent, step) => parent && compartments.find(({ parentId, name }) => parentId === parent.id && name.toLowerCase() === step),
    start
  );
}

// node_modules/jose/dist/webapi/lib/buffer_utils.js
var encoder = new TextEncoder();
var decoder = new TextDecoder();
var strictDecoder = new TextDecoder("utf-8", { fatal: true });
var UINT32_RANGE = 2 ** 32;
function decodeBase64(encoded, url = false) {
  if (Uint8Array.fromBase64)
    return Uint8Array.fromBase64(encoded, { alphabet: url ? "base64url" : "base64" });
  if (url) {
    if (encoded.includes("+") || encoded.includes("/"))
      throw new TypeError("Invalid base64url");
    encoded = encoded.replace(/-/g, "+").replace(/_/g, "/");
  }
  const binary = atob(encoded), bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++)
    bytes[i] = binary.charCodeAt(i);
  return bytes;
}

// node_modules/jose/dist/webapi/util/base64url.js
var invalid = "The input to be decoded is not correctly encoded.";
function decode(input) {
  try {
    return decodeBase64(typeof input == "string" ? input : decoder.decode(input), true);
  } catch (cause) {
    throw new TypeError(invalid, { cause });
  }
}

// node_modules/jose/dist/webapi/util/errors.js
var JOSEError = class extends Error {
  static code = "ERR_JOSE_GENERIC";
  code = "ERR_JOSE_GENERIC";
  constructor(message, options) {
    super(message, options), this.name = this.constructor.name, Error.captureStackTrace?.(this, this.constructor);
  }
};
var JWTInvalid = class extends JOSEError {
  static code = "ERR_JWT_INVALID";
  code = "ERR_JWT_INVALID";
};

// node_modules/jose/dist/webapi/lib/validate.js
function isObject2(input) {
  if (typeof input != "object" || input === null || Object.prototype.toString.call(input) !== "[object Object]")
    return false;
  const prototype = Object.getPrototypeOf(input);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

// node_modules/jose/dist/webapi/util/decode_jwt.js
function decodeJwt(jwt) {
  if (typeof jwt != "string")
    throw new JWTInvalid("JWTs must use Compact JWS serialization, JWT must be a string");
  const { 1: encodedPayload, length } = jwt.split(".");
  if (length === 5)
    throw new JWTInvalid("Only JWTs using Compact JWS serialization can be decoded");
  if (length !== 3)
    throw new JWTInvalid("Invalid JWT");
  if (!encodedPayload)
    throw new JWTInvalid("JWTs must contain a payload");
  let claimsSetBytes;
  try {
    claimsSetBytes = decode(encodedPayload);
  } catch (cause) {
    throw new JWTInvalid("Failed to base64url decode the payload", { cause });
  }
  let claimsSet;
  try {
    claimsSet = JSON.parse(strictDecoder.decode(claimsSetBytes));
  } catch (cause) {
    throw new JWTInvalid("Failed to parse the decoded payload as JSON", { cause });
  }
  if (!isObject2(claimsSet))
    throw new JWTInvalid("Invalid JWT Claims Set");
  return claimsSet;
}

// src/federation/jwt.ts
function readJwt(text) {
  protect(text);
  if (!/^[\w=-]+\.[\w=-]+\.[\w=-]+$/.test(text)) {
    return void 0;
  }
  const claims = ifPossible(() => decodeJwt(text));
  return claims && { text, claims };
}
function claimsOf(token) {
  return ifPossible(() => decodeJwt(token)) ?? {};
}
function expiryOf(token) {
  return Number(claimsOf(token).exp) * 1e3;
}

// src/federation/domain-url.ts
var REMEDY = `Copy "Domain URL" from the identity domain's page in the OCI console; it looks like https://idcs-<hex>.identity.oraclecloud.com.`;
function readDomainUrl(inputs) {
  const text = requireLine(inputs, "domain-url", REMEDY);
  const refuse2 = (problem) => badInput("domain-url", `${problem} ${REMEDY}`);
  if (/^ocid1\./i.test(text)) {
    throw refuse2("is an OCID, not a URL.");
  }
  if (/^[^/?#]*@/.test(text.replace(/^\w+:\/\//, ""))) {
    throw refuse2("has a user or password in it.");
  }
  if (/^http:/i.test(text)) {
    throw refuse2("starts with http:, which would expose the client secret.");
  }
  const address = /^[a-z]+:\//i.test(text) ? text : `https://${text}`;
  const url = URL.canParse(address) ? new URL(address) : void 0;
  if (url?.protocol !== "https:" || !/^(\w[\w.-]*|\[.+\])$/.test(url.hostname) || /^https?$/.test(url.hostname)) {
    throw refuse2(`is ${quote(text)}, which is not an HTTPS address.`);
  }
  if (url.hostname === "cloud.oracle.com") {
    throw refuse2("is the console's address, not the domain's.");
  }
  return url.origin;
}

// src/federation/region.ts
var REGION_ID = /^[a-z]{2,}(-[a-z0-9]+)+-\d+$/;
function readRegion(inputs, domainUrl = "") {
  const text = readLine(inputs, "region");
  return text === void 0 ? regionInUrl(domainUrl) : parseRegion(text, "region");
}
function regionIdOf(text) {
  const name = text.trim().toLowerCase().replace(/[\u2010-\u2015]/g, "-");
  return Object.keys(REGION_KEYS).find((known) => REGION_KEYS[known] === name) ?? name;
}
function parseRegion(text, source) {
  const id = regionIdOf(text);
  if (!REGION_ID.test(id)) {
    throw badInput(source, `is ${quote(text)}. Write a region's id (us-ashburn-1) or its key (iad).`);
  }
  return id;
}
function regionInUrl(domainUrl) {
  const named = /\.identity\.([^.]+)\.oci\./.exec(domainUrl)?.[1];
  return named && REGION_ID.test(named) ? named : void 0;
}
function warnOfMisspeltRegion(region, log2) {
  if (region === void 0 || Object.hasOwn(REGION_KEYS, region)) {
    return;
  }
  const meant = nearest(region, Object.keys(REGION_KEYS));
  if (meant) {
    log2.warn(`region is ${region}, which is not a known region, so calls to OCI may fail. Did you mean ${meant}?`);
  }
}
function registryHosts(region, tenancy) {
  const aliases = tenancy.startsWith("ocid1.tenancy.oc1.") ? [region, REGION_KEYS[region]].filter(Boolean) : [];
  return [serviceHost("ocir", region, tenancy), ...aliases.map((alias) => `${alias}.ocir.io`)];
}

// src/federation/settings.ts
var DEFAULT_AUDIENCE = "https://cloud.oracle.com";
var DEFAULT_SESSION_MINUTES = 60;
var TENANCY_OCID = /^ocid1\.tenancy\.[a-z0-9]+\.[a-z0-9.-]+$/;
var CLIENT_AUTHS = ["secret", "instance-principal"];
var TOKEN_TYPES = ["rpst", "upst"];
function readSettings(inputs, advice, env) {
  protectInput(inputs, "client-secret");
  const clientAuth = readChoice(inputs, "client-auth", CLIENT_AUTHS);
  refuseMissing(inputs, requiredSettings(inputs, clientAuth), advice);
  const domainUrl = readDomainUrl(inputs);
  const clientId = clientAuth === "secret" ? readClientId(inputs, "client-id") : readLine(inputs, "client-id") ?? "";
  const clientSecret = readLine(inputs, "client-secret") ?? "";
  const region = readRegion(inputs, domainUrl) ?? requireLine(inputs, "region", advice.setting);
  return {
    domainUrl,
    clientAuth,
    clientId,
    clientSecret,
    resType: readLine(inputs, "res-type"),
    region,
    sessionMinutes: parseSessionMinutes(readLine(inputs, "session-duration") ?? `${DEFAULT_SESSION_MINUTES}`),
    audience: readLine(inputs, "audience") ?? DEFAULT_AUDIENCE,
    tokenType: readChoice(inputs, "token-type", TOKEN_TYPES),
    tenancy: readTenancy(inputs),
    timeoutSeconds: readTimeout(inputs),
    runTag: readRunTag(inputs, env)
  };
}
function requiredSettings(inputs, clientAuth) {
  const needsClient = clientAuth === "secret";
  const needsRegion = regionInUrl(inputs("domain-url").toLowerCase()) === void 0;
  const isRpst = readChoice(inputs, "token-type", TOKEN_TYPES) === "rpst";
  return [
    { name: "domain-url", wanted: `the identity domain's "Domain URL"`, isNeeded: true },
    { name: "client-id", wanted: 'the "Client ID" of the confidential app', isNeeded: needsClient },
    { name: "client-secret", wanted: "that app's secret", isNeeded: needsClient },
    { name: "region", wanted: "an id such as us-ashburn-1, unless domain-url names one", isNeeded: needsRegion },
    {
      name: "res-type",
      wanted: "the trust's impersonatingResource, unless the JWT has a res_type claim",
      isNeeded: isRpst
    }
  ];
}
function refuseMissing(inputs, required, advice) {
  const missing = required.filter(({ name, isNeeded }) => readText(inputs, name) === void 0 && isNeeded);
  const names = missing.map(({ name }) => name);
  if (names.every((name) => name === "res-type")) {
    return;
  }
  const message = `${names.join(", ")} ${names.length > 1 ? "are" : "is"} empty. ${advice.setting}`;
  const details = missing.map(({ name, wanted }) => `${name}: ${wanted}`);
  if (names.includes("client-secret")) {
    throw new Failure("secret-empty", `${message} ${advice.secret}`, { details });
  }
  throw new Failure("bad-input", message, { details });
}
function readRunTag(inputs, env) {
  const run11 = readFlagOnByDefault(inputs, "audit-tag") ? currentRun(env) : void 0;
  return run11 ? formatRunTag(run11) : "";
}
function readTimeout(inputs) {
  return parseTimeoutSeconds(readLine(inputs, "timeout") ?? "2m");
}
function readClientId(inputs, name) {
  const remedy = 'Give the "Client ID" of the confidential app';
  const clientId = requireLine(inputs, name, `${remedy}.`);
  if (clientId.includes(":")) {
    throw badInput(name, `has a colon, as in id:secret. ${remedy} alone.`);
  }
  if (/^ocid1\./i.test(clientId)) {
    throw badInput(name, `is an OCID. ${remedy}.`);
  }
  return clientId;
}
function readTenancy(inputs) {
  const tenancy = readLine(inputs, "tenancy");
  if (tenancy !== void 0 && !TENANCY_OCID.test(tenancy.toLowerCase())) {
    throw badInput("tenancy", `is ${quote(tenancy)}. Give the tenancy's OCID, which starts with ocid1.tenancy.`);
  }
  return tenancy?.toLowerCase();
}

// src/federation/session.ts
function readSession(reply, settings, key) {
  const token = readJwt(asString(readJson(reply, "The identity domain").token) ?? "");
  if (!token) {
    throw unusable("no session token");
  }
  const { claims } = token;
  const expiry = new Date(typeof claims.exp === "number" ? claims.exp * 1e3 : Number.NaN);
  const lifeSeconds = (expiry.getTime() - serverTime(reply)) / 1e3;
  if (!(lifeSeconds > 0)) {
    throw unusable("a token that has no expiry, or is past it");
  }
  const tenancy = asString(claims.res_tenant) ?? asString(claims.tenant) ?? "";
  if (!TENANCY_OCID.test(tenancy)) {
    throw unusable("a token that names no tenancy");
  }
  if (settings.tenancy !== void 0 && settings.tenancy !== tenancy) {
    throw new Failure(
      "tenancy-mismatch",
      `The token is for ${tenancy}, but tenancy is ${settings.tenancy}. domain-url points at a domain of another tenancy: correct one of the two.`
    );
  }
  return {
    tokenType: settings.tokenType,
    token: token.text,
    key,
    tenancy,
    region: settings.region,
    expiresAt: expiry.toISOString(),
    lifeSeconds,
    name: asString(claims.var_name),
    domainOcid: asString(claims["var_domain.id"]),
    claims: propagatedClaims(claims)
  };
}
function warnOfOtherLife(session, { sessionMinutes, tokenType }, log2) {
  const nothingAsked = tokenType === "upst" && sessionMinutes === DEFAULT_SESSION_MINUTES;
  const minutes = Math.round(session.lifeSeconds / 60);
  if (nothingAsked || minutes === sessionMinutes) {
    return;
  }
  log2.warn(
    `session-duration asks for ${plural(sessionMinutes, "minute")}, but the token lasts ${minutes}${tokenType === "upst" ? ": the life of a UPST cannot be chosen" : ""}. It expires at ${session.expiresAt}.`
  );
}
function propagatedClaims(claims) {
  return Object.fromEntries(
    Object.entries(claims).filter(([name]) => /^(var_)?ext_/.test(name)).map(([name, value]) => [name.replace(/^var_/, ""), asText(value)])
  );
}
function unusable(what) {
  return new Failure(
    "unexpected-reply",
    `The identity domain answered 200 with ${what}. Check that domain-url is an OCI identity domain.`
  );
}

// src/audit/event.ts
var UNKNOWN_TIME = (/* @__PURE__ */ new Date(0)).toISOString();
var DENIED_STATUSES = ["401", "403", "404"];
var PHASE_SUFFIX = /\.(begin|end)$/i;
var JWT = /[\w-]+\.eyJ[\w-]+\.[\w-]+/;
function readEvent(event, region) {
  const data = objectIn(event.data);
  const identity = objectIn(data.identity);
  const request2 = objectIn(data.request);
  const response = objectIn(data.response);
  const text = (value) => withoutTokens(asText(value ?? ""));
  const status = text(response.status);
  return {
    time: new Date(Date.parse(text(event.eventTime)) || 0).toISOString(),
    action: text(data.eventName || event.eventType).replace(PHASE_SUFFIX, ""),
    resource: text(data.resourceName || data.resourceId || request2.path),
    compartment: text(data.compartmentName || data.compartmentId),
    region,
    status,
    isDenied: DENIED_STATUSES.includes(status),
    principalId: text(identity.principalId),
    principalName: text(identity.principalName) || void 0,
    authType: text(identity.authType),
    token: identity.authType === "resource" ? claimsIn(asText(identity.credentials ?? "")) : void 0,
    tag: findRunTag(text(identity.userAgent))
  };
}
function readPhase(event) {
  const type2 = asText(event.eventType ?? "").toLowerCase();
  const groupingId = asString(objectIn(event.data).eventGroupingId);
  if (groupingId === void 0 || !PHASE_SUFFIX.test(type2)) {
    return void 0;
  }
  return {
    name: type2.endsWith(".end") ? "end" : "begin",
    operation: `${groupingId} ${type2.replace(PHASE_SUFFIX, "")}`
  };
}
function oldestFirst(calls) {
  return calls.toSorted((a, b) => Date.parse(a.time) - Date.parse(b.time));
}
function withoutTokens(text) {
  return text.replace(/eyJ[\w=-]{8,}[\w.=-]*/g, "***");
}
function objectIn(value) {
  return isObject(value) ? value : {};
}
function claimsIn(credentials) {
  const payload = claimsOf(JWT.exec(credentials)?.[0] ?? "");
  const claims = Object.entries(propagatedClaims(payload)).map(([name, value]) => [name, withoutTokens(value)]);
  const subject = asString(payload.var_name);
  if (claims.length === 0 && !("var_domain.id" in payload)) {
    return void 0;
  }
  return { subject: subject && withoutTokens(subject), claims: Object.fromEntries(claims) };
}

// src/audit/scope.ts
var REGION_NAME = /^[a-z][a-z0-9-]*$/;
async function chooseRegions(asked, api) {
  const onlyAsked = (whyUnknown) => ({ toRead: [asked], others: [], whyUnknown });
  try {
    const listed = await api.list(`tenancies/${encodeURIComponent(api.signer.tenancy)}/regionSubscriptions`, {});
    const names = listed.map(({ regionName }) => asText(regionName ?? ""));
    const home = names[listed.findIndex(({ isHomeRegion }) => isHomeRegion === true)];
    if (home === void 0 || !names.every((name) => REGION_NAME.test(name))) {
      return onlyAsked("OCI's list of regions has no home region, or a name that is no region's.");
    }
    const toRead = [.../* @__PURE__ */ new Set([asked, home])];
    return { toRead, others: names.filter((name) => !toRead.includes(name)), whyUnknown: void 0 };
  } catch (error) {
    if (!(error instanceof Failure)) {
      throw error;
    }
    return onlyAsked(
      error.code === "admin-refused" ? 'Listing the regions needs "inspect tenancies".' : withoutTokens(error.message)
    );
  }
}
async function chooseCompartments(given, api) {
  if (given?.startsWith("ocid1.")) {
    const listed = (await unlessFailure(listCompartments(api)))?.find(({ id }) => id === given);
    return [{ id: given, name: given, parentId: void 0, isDeleted: listed?.isDeleted }];
  }
  const all = await listCompartments(api).catch((error) => {
    if (!hasCode(error, "admin-refused")) {
      throw error;
    }
    throw new Failure(error.code, `${error.message} Without "inspect compartments", give an OCID as --compartment.`);
  });
  if (given === void 0) {
    return all;
  }
  const deleted = all.filter(({ isDeleted }) => isDeleted).map(withFormerName);
  const found = findCompartment(given, [...all, ...deleted]);
  const forerunners = deleted.filter((one) => hasSamePath(one, found));
  const ids = new Set([found, ...forerunners].map(({ id }) => id));
  return all.filter(({ id }) => ids.has(id));
}
async function listCompartments(api) {
  const { tenancy } = api.signer;
  const query = { compartmentId: tenancy, compartmentIdInSubtree: "true", accessLevel: "ANY", limit: "500" };
  const below = (await api.list("compartments", query)).map(({ id, name, compartmentId, lifecycleState }) => ({
    id: asText(id),
    name: asText(name),
    parentId: asText(compartmentId),
    isDeleted: lifecycleState === "DELETED"
  }));
  return [
    { id: tenancy, name: "(root)", parentId: void 0, isDeleted: false },
    ...below.filter(({ isDeleted }) => !isDeleted),
    ...below.filter(({ isDeleted }) => isDeleted)
  ];
}
function withFormerName(compartment) {
  return { ...compartment, name: compartment.name.replace(/\.[a-z0-9]+$/i, "") };
}
function hasSamePath(a, b) {
  return a.parentId === b.parentId && a.name.toLowerCase() === b.name.toLowerCase();
}

// src/audit/command-line.ts
var DAY_MS = 24 * 60 * 6e4;
function commandFor(query) {
  const { runId, attempt: attempt3, repository, onlyDenied } = query.filter;
  const values = {
    run: runId && attempt3 ? `${runId}.${attempt3}` : runId,
    repository,
    compartment: query.compartment,
    region: query.region,
    since: sinceOf(query),
    until: formatMinute(query.period.until),
    ...query.otherFlags
  };
  const words = ["oci-rpst", "audit"];
  for (const [flag, value] of Object.entries(values)) {
    if (value !== void 0) {
      words.push(`--${flag}`, quoteSh(value));
    }
  }
  if (onlyDenied) {
    words.push("--denied");
  }
  return words.join(" ");
}
function sinceOf({ period, now }) {
  const isOnOldestDay = period.since.getTime() < now - (KEPT_DAYS - 1) * DAY_MS;
  return isOnOldestDay ? `${KEPT_DAYS}d` : formatMinute(period.since);
}

// src/audit/gaps.ts
var DELETED_LISTED_DAYS = 90;
var DAY_MS2 = 24 * 60 * 6e4;
function findGaps(search) {
  return [
    ...gapsInCompartments(search),
    ...gapsInTime(search),
    ...gapsInRegions(search.scope),
    ...gapsInCallers(search.selection),
    { kind: "untagged-upst" },
    { kind: "objects" }
  ];
}
function gapsInCompartments({ query, readings, unread: unread2 }) {
  const gaps = [];
  if (unread2.length > 0) {
    gaps.push({ kind: "unread-compartments", compartments: compartmentsOf(unread2) });
  }
  const doubtful = doubtfulDeleted(readings);
  if (doubtful.length > 0) {
    gaps.push({ kind: "deleted-compartments", compartments: compartmentsOf(doubtful) });
  }
  if (query.compartment !== void 0) {
    gaps.push({ kind: "other-compartments" });
  } else if (query.period.since.getTime() < query.now - DELETED_LISTED_DAYS * DAY_MS2) {
    gaps.push({ kind: "unlisted-compartments" });
  }
  return gaps;
}
function doubtfulDeleted(readings) {
  const answered = new Set(readings.filter(({ events }) => events > 0).map(({ compartment }) => compartment));
  return readings.filter(
    ({ compartment, failure }) => failure ? compartment.isDeleted : compartment.isDeleted !== false && !answered.has(compartment)
  );
}
function compartmentsOf(readings) {
  return [...new Set(readings.map(({ compartment }) => compartment))].map(({ id, name }) => ({ id, name }));
}
function gapsInTime({ query, selection: { unended } }) {
  const gaps = [];
  const completeAt = arrivalOfLastEvent(query.period);
  if (completeAt.getTime() > query.now) {
    gaps.push({ kind: "late-events", completeAt: completeAt.toISOString() });
  }
  if (query.filter.runId !== void 0) {
    gaps.push({ kind: "other-times" });
  }
  if (unended > 0) {
    gaps.push({ kind: "unended-operations", count: unended });
  }
  return gaps;
}
function gapsInRegions({ regions: { others, whyUnknown } }) {
  if (whyUnknown !== void 0) {
    return [{ kind: "unknown-regions", reason: whyUnknown }];
  }
  return others.length > 0 ? [{ kind: "other-regions", regions: others }] : [];
}
function gapsInCallers({ repository, possibleNames, unattributed, excludedByTag, unrecognised }) {
  const renames = possibleNames.length > 0 ? [{ kind: "other-names", names: possibleNames }] : [];
  if (repository !== void 0 && repository.ids.length > 0) {
    renames.push({ kind: "earlier-names" });
  }
  const counted = [
    { kind: "unattributed", count: unattributed },
    { kind: "excluded-by-tag", count: excludedByTag },
    { kind: "unknown-principals", count: unrecognised }
  ];
  return [...renames, ...counted.filter(({ count }) => count > 0)];
}

// src/audit/gap-text.ts
var MOST_NAMES_SHOWN = 5;
var MINUTE_MS2 = 6e4;
var DAY_MS3 = 24 * 60 * MINUTE_MS2;
function explainGap(gap, query) {
  return { ...gap, message: messageFor(gap), commands: commandsFor(gap, query) };
}
function messageFor(gap) {
  switch (gap.kind) {
    case "unread-compartments":
      return `Calls in ${namesOf(gap.compartments)}, which could not be read to the end. Mend what the error names, and run:`;
    case "deleted-compartments":
      return `Calls in ${namesOf(gap.compartments)}, which OCI does not list as live, and for which it gave no events or not all. To be sure, recover a deleted compartment with "oci iam compartment recover", and run:`;
    case "unlisted-compartments":
      return `Calls in a compartment that was deleted over ${DELETED_LISTED_DAYS} days ago, which OCI may no longer list. Give its OCID as --compartment.`;
    case "other-compartments":
      return "Calls in other compartments, also in those below this one. To read all:";
    case "late-events":
      return `Late events: one takes up to ${ARRIVAL_MINUTES} minutes to arrive. After ${formatMinute(new Date(gap.completeAt))}, run:`;
    case "other-times":
      return "Calls that the run made outside this period. To read from a day earlier until now:";
    case "unended-operations":
      return `The result of ${plural(gap.count, "long operation")} whose end was not read. Later, or with a later --until, the command reads it.`;
    case "earlier-names":
      return "Calls of a repository that took this name over, made under its earlier name. Give that name.";
    case "other-regions":
      return `Calls to the tenancy's other regions. To read those:`;
    case "unknown-regions":
      return `Calls to other regions, and changes to IAM unless this is the home region. Give each region as --region. ${gap.reason}`;
    case "other-names":
      return `Calls under another name, if the repository was renamed or transferred. No token shows whether it is the same as ${someOf(gap.names)}. To list every repository's calls:`;
    case "unattributed":
      return `${plural(gap.count, "federated call")} that named no run or repository. To list every job's calls:`;
    case "excluded-by-tag":
      return `${plural(gap.count, "federated call")} whose tag names another run or repository, which is no proof. To list every job's calls:`;
    case "unknown-principals":
      return `${plural(gap.count, "call")} with no token and no tag, by a resource of a type that is not known as a job's. A write would tell: give an earlier --since, or see "oci audit event list".`;
    case "untagged-upst":
      return 'Calls of a UPST login that have no tag. Look for its service user in "oci audit event list".';
    case "objects":
      return "Reading and writing objects, which OCI never audits. Only a bucket's own logs have those, if they were on.";
  }
}
function commandsFor(gap, query) {
  const { filter } = query;
  switch (gap.kind) {
    case "unread-compartments":
    case "deleted-compartments":
    case "late-events":
      return [commandFor(query)];
    case "other-times":
      return [commandFor({ ...query, period: widened(query) })];
    case "other-compartments":
      return [commandFor({ ...query, compartment: void 0 })];
    case "other-regions":
      return gap.regions.map((region) => commandFor({ ...query, region }));
    case "other-names":
      return [commandFor({ ...query, filter: { ...filter, repository: void 0 } })];
    case "unattributed":
    case "excluded-by-tag":
      return [commandFor({ ...query, filter: { ...filter, runId: void 0, repository: void 0 } })];
    default:
      return [];
  }
}
function widened({ period, now }) {
  const until = Math.max(period.until.getTime(), now + MINUTE_MS2);
  return { since: new Date(period.since.getTime() - DAY_MS3), until: new Date(until) };
}
function namesOf(compartments) {
  return `${compartments.length === 1 ? "compartment" : "compartments"} ${someOf(compartments.map(({ name }) => name))}`;
}
function someOf(names) {
  const shown = names.slice(0, MOST_NAMES_SHOWN).map((name) => quote(name));
  const rest = names.length - shown.length;
  return rest > 0 ? `${shown.join(", ")} and ${rest} more (--json has all)` : shown.join(", ");
}

// src/audit/attribution.ts
var FEDERATED_PRINCIPAL = /^ocid1\.\w*(federated|domainapp)/i;
var OTHER_PRINCIPAL = /^ocid1\.(instance|fnfunc|cluster|workload)\./i;
var NAME_IN_SUBJECT = /^repo:([^:]+)/;
var ID_IN_SUBJECT = /^repo:[^:/]+\/[^:@]+@(\d+)(?::|$)/;
var ID_IN_TEMPLATED_SUBJECT = /^(?:repository_owner_id:\d+:)?repository_id:(\d+)(?::|$)/;
var NAME_IN_WORKFLOW_REF = /^[^/]+\/[^/]+/;
function hasFederatedType({ authType, principalId }) {
  return authType === "resource" && FEDERATED_PRINCIPAL.test(principalId);
}
function isFederated(caller) {
  return hasFederatedType(caller) || caller.authType === "resource" && caller.token !== void 0;
}
function mayConcernJobs(caller) {
  const mayBeJob = caller.authType === "resource" && !OTHER_PRINCIPAL.test(caller.principalId);
  return mayBeJob || isFederated(caller) || caller.tag !== void 0;
}
function provenRepository({ token }) {
  const { ext_repository, ext_workflow_ref = "" } = token?.claims ?? {};
  const fromSubject = NAME_IN_SUBJECT.exec(token?.subject ?? "")?.[1]?.replace(/@\d+/g, "");
  return ext_repository ?? fromSubject ?? NAME_IN_WORKFLOW_REF.exec(ext_workflow_ref)?.[0];
}
function provenRepositoryId({ token }) {
  const subject = token?.subject ?? "";
  return token?.claims.ext_repository_id ?? (ID_IN_SUBJECT.exec(subject) ?? ID_IN_TEMPLATED_SUBJECT.exec(subject))?.[1];
}
function hasFalseTag(caller) {
  const { tag, token } = caller;
  if (tag === void 0 || token === void 0) {
    return false;
  }
  return !isSameName(provenRepository(caller) ?? tag.repository, tag.repository) || (token.claims.ext_run_id ?? tag.id) !== tag.id;
}
function matchJob(caller, wanted) {
  const tag = hasFalseTag(caller) ? void 0 : caller.tag;
  const claims = caller.token?.claims;
  const matches2 = [
    matchValue(claims?.ext_run_id ?? tag?.id, wanted.runId),
    matchValue(claims?.ext_run_attempt ?? tag?.attempt, wanted.attempt),
    matchRepository({ ...caller, tag }, wanted)
  ];
  if (matches2.includes("no")) {
    return "no";
  }
  return matches2.includes("unknown") ? "unknown" : "yes";
}
function tagMatches(caller, wanted) {
  return caller.tag !== void 0 && matchJob({ ...caller, token: void 0 }, wanted) === "yes";
}
function tokenExcludes(caller, wanted) {
  return matchJob({ ...caller, tag: void 0 }, wanted) === "no";
}
function provesRun({ token }, { runId }) {
  return runId !== void 0 && token?.claims.ext_run_id === runId;
}
function matchValue(actual, wanted) {
  if (wanted === void 0 || actual === wanted) {
    return "yes";
  }
  return actual === void 0 ? "unknown" : "no";
}
function matchRepository(caller, wanted) {
  const { repository, namesInRun } = wanted;
  if (repository === void 0) {
    return "yes";
  }
  const id = provenRepositoryId(caller);
  if (id !== void 0 && repository.ids.length > 0) {
    return repository.ids.includes(id) ? "yes" : "no";
  }
  if (provesRun(caller, wanted)) {
    return "yes";
  }
  const name = provenRepository(caller) ?? caller.tag?.repository;
  if (name === void 0) {
    return "unknown";
  }
  const names = [repository.name, ...repository.otherNames, ...namesInRun];
  return names.some((known) => isSameName(known, name)) ? "yes" : "no";
}
function isSameName(a, b) {
  return a.toLowerCase() === b.toLowerCase();
}

// src/audit/operations.ts
var CallAssembler = class {
  period;
  take;
  operations = /* @__PURE__ */ new Map();
  seen = /* @__PURE__ */ new Set();
  /** `take` gets each call of the period once, unless it cannot be a job's. */
  constructor(period, take) {
    this.period = period;
    this.take = take;
  }
  add(event, region) {
    const call = readEvent(event, region);
    const phase = readPhase(event);
    const isWanted = mayConcernJobs(call) || phase?.name === "end";
    if (!isWanted || this.isRepeat(event, call)) {
      return;
    }
    if (phase !== void 0) {
      const operation = this.operations.get(phase.operation) ?? { begin: [], end: [] };
      operation[phase.name].push(call);
      this.operations.set(phase.operation, operation);
    } else if (this.isInPeriod(call)) {
      this.take(call);
    }
  }
  /** Each beginning takes one end at most, so that a grouping id that is used twice hides no call. */
  finish() {
    for (const operation of this.operations.values()) {
      const ends = oldestFirst(operation.end);
      for (const begin of oldestFirst(operation.begin)) {
        this.takeOperation(begin, ends.shift());
      }
      for (const end of ends.filter((one) => mayConcernJobs(one) && this.isInPeriod(one))) {
        this.take(end);
      }
    }
  }
  takeOperation(begin, end) {
    if (this.isInPeriod(begin) || this.isInPeriod(end ?? begin)) {
      this.take(end ? withResultOf(end, begin) : begin, { isUnended: end === void 0 && !begin.isDenied });
    }
  }
  /** Pages can overlap while events arrive, and two regions may both give one event. */
  isRepeat({ eventId }, { time, action, resource }) {
    if (!eventId) {
      return false;
    }
    const key = [asText(eventId), time, action, resource].join(" ");
    const isRepeat = this.seen.has(key);
    this.seen.add(key);
    return isRepeat;
  }
  isInPeriod({ time }) {
    const { since, until } = this.period;
    return time === UNKNOWN_TIME || Date.parse(time) >= since.getTime() && Date.parse(time) < until.getTime();
  }
};
function withResultOf({ status, isDenied }, begin) {
  return status === "" || begin.isDenied ? begin : { ...begin, status, isDenied };
}

// src/audit/reading.ts
var COMPARTMENTS_AT_ONCE = 4;
function isOutage({ failure }) {
  return failure !== void 0 && failure.code !== "admin-refused";
}
async function readRegion2(api, compartments, period, listener) {
  const { region } = api.signer;
  const readings = compartments.map((compartment) => ({ compartment, region, events: 0, failure: void 0 }));
  let outages = 0;
  await forEachAtOnce(readings, COMPARTMENTS_AT_ONCE, async (reading) => {
    if (outages >= COMPARTMENTS_AT_ONCE) {
      reading.failure = new Failure("unavailable", "It was not tried, after several others had failed.");
    } else {
      await readCompartment(api, reading, period, listener);
    }
    if (isOutage(reading)) {
      outages++;
    }
    listener.onCompartmentDone();
  });
  return readings;
}
async function readCompartment(api, reading, period, listener) {
  try {
    for await (const page of api.events(reading.compartment.id, period)) {
      reading.events += page.length;
      listener.onPage(page, reading.region);
    }
  } catch (error) {
    if (!(error instanceof Failure)) {
      throw error;
    }
    reading.failure = error;
  }
}

// src/audit/renames.ts
var RepositoryNames = class {
  idsByName = /* @__PURE__ */ new Map();
  learnFrom(caller) {
    const name = provenRepository(caller)?.toLowerCase();
    const id = provenRepositoryId(caller);
    if (name !== void 0 && id !== void 0) {
      this.idsByName.set(name, (this.idsByName.get(name) ?? /* @__PURE__ */ new Set()).add(id));
    }
  }
  resolve(name) {
    const ids = [...this.idsByName.get(name.toLowerCase()) ?? []].sort();
    const otherNames = [...this.idsByName].filter(([other, itsIds]) => other !== name.toLowerCase() && ids.some((id) => itsIds.has(id))).map(([other]) => other);
    return { name, ids, otherNames: otherNames.sort() };
  }
  /** Returns the caller's repository, unless ids prove that it is not the wanted one under another name. */
  possibleOtherName(caller, wanted) {
    const name = (provenRepository(caller) ?? caller.tag?.repository)?.toLowerCase();
    const hasId = provenRepositoryId(caller) !== void 0 || this.idsByName.has(name ?? "");
    return hasId && wanted.ids.length > 0 ? void 0 : name;
  }
};

// src/audit/selection.ts
var CallSelector = class {
  filter;
  wantedRun;
  byCaller = /* @__PURE__ */ new Map();
  names = new RepositoryNames();
  /** A read has no token. If its principal's id has a form that we do not know, a write of the same principal tells. */
  federatedIds = /* @__PURE__ */ new Set();
  isFederatedTypeSeen = false;
  constructor(filter) {
    this.filter = filter;
    this.wantedRun = { runId: filter.runId, attempt: filter.attempt, repository: void 0, namesInRun: [] };
  }
  add(call, { isUnended } = { isUnended: false }) {
    const group = this.groupOf(call);
    group.unended += Number(isUnended);
    if (call.isDenied || !this.filter.onlyDenied) {
      group.count++;
      group.calls?.push(call);
    }
  }
  finish() {
    const repository = this.filter.repository === void 0 ? void 0 : this.names.resolve(this.filter.repository);
    const wanted = { ...this.wantedRun, repository, namesInRun: this.namesInRun({ ...this.wantedRun, repository }) };
    const groups = [...this.byCaller.values()].map((group) => ({
      ...group,
      verdict: this.classify(group.caller, wanted)
    }));
    const having = (verdict) => groups.filter((group) => group.verdict === verdict);
    const callsOf = (verdict) => oldestFirst(having(verdict).flatMap(({ calls }) => calls ?? []));
    const countOf2 = (verdict) => having(verdict).reduce((sum, { count }) => sum + count, 0);
    const leftOut = [...having("excluded-by-tag"), ...having("unwanted")].filter(({ count }) => count > 0);
    return {
      repository,
      calls: callsOf("wanted"),
      signedByOthers: callsOf("signed-by-other"),
      unended: having("wanted").reduce((sum, { unended }) => sum + unended, 0),
      unattributed: countOf2("unattributed"),
      excludedByTag: countOf2("excluded-by-tag"),
      unrecognised: countOf2("unrecognised"),
      possibleNames: repository ? this.possibleNames(leftOut, repository) : []
    };
  }
  namesInRun(wanted) {
    return [...this.byCaller.values()].filter(({ caller }) => provesRun(caller, wanted) && !tokenExcludes(caller, wanted)).flatMap(({ caller }) => provenRepository(caller) ?? []);
  }
  groupOf({ authType, principalId, token, tag }) {
    const caller = { authType, principalId, token, tag };
    const key = JSON.stringify(caller);
    const known = this.byCaller.get(key);
    if (known) {
      return known;
    }
    this.learnFrom(caller);
    const mayBeListed = matchJob(caller, this.wantedRun) === "yes" || tagMatches(caller, this.wantedRun);
    const group = { caller, count: 0, unended: 0, calls: mayBeListed ? [] : void 0 };
    this.byCaller.set(key, group);
    return group;
  }
  learnFrom(caller) {
    this.names.learnFrom(caller);
    this.isFederatedTypeSeen ||= hasFederatedType(caller);
    if (isFederated(caller) && caller.principalId !== "") {
      this.federatedIds.add(caller.principalId);
    }
  }
  classify(caller, wanted) {
    const isJob = isFederated(caller) || caller.authType === "resource" && this.federatedIds.has(caller.principalId);
    const match = matchJob(caller, wanted);
    if (isJob && match === "yes") {
      return "wanted";
    }
    if (tagMatches(caller, wanted)) {
      return "signed-by-other";
    }
    if (!isJob) {
      return caller.tag === void 0 && !this.isFederatedTypeSeen ? "unrecognised" : "unwanted";
    }
    if (match === "unknown") {
      return "unattributed";
    }
    return tokenExcludes(caller, wanted) ? "unwanted" : "excluded-by-tag";
  }
  possibleNames(leftOut, repository) {
    const names = leftOut.filter(({ caller }) => matchJob(caller, this.wantedRun) !== "no").map(({ caller }) => this.names.possibleOtherName(caller, repository)).filter((name) => name !== void 0);
    return [...new Set(names)].sort();
  }
};

// src/audit/search.ts
async function searchAudit(query, scope, apiIn, showProgress2) {
  const selector = new CallSelector(query.filter);
  const assembler = new CallAssembler(query.period, (call, state) => selector.add(call, state));
  const listener = listenFor(assembler, scope, showProgress2);
  const arrival = periodOfArrival(query);
  const byRegion = scope.regions.toRead.map(
    (region) => readRegion2(apiIn(region), scope.compartments, arrival, listener)
  );
  const readings = (await Promise.all(byRegion)).flat();
  assembler.finish();
  const selection = selector.finish();
  const unread2 = readings.filter((reading) => failsSearch(reading, scope));
  return {
    region: query.region,
    regions: scope.regions.toRead,
    since: query.period.since.toISOString(),
    until: query.period.until.toISOString(),
    repository: selection.repository,
    calls: selection.calls,
    signedByOthers: selection.signedByOthers,
    unattributed: selection.unattributed,
    eventsRead: readings.reduce((sum, { events }) => sum + events, 0),
    unreadCompartments: unread2.map(describeUnread),
    gaps: findGaps({ query, scope, readings, unread: unread2, selection }).map((gap) => explainGap(gap, query))
  };
}
function listenFor(assembler, scope, showProgress2) {
  const compartments = scope.compartments.length * scope.regions.toRead.length;
  const progress = { compartmentsDone: 0, compartments, events: 0 };
  return {
    onPage: (events, region) => {
      for (const event of events) {
        assembler.add(event, region);
      }
      progress.events += events.length;
      showProgress2(progress);
    },
    onCompartmentDone: () => {
      progress.compartmentsDone++;
    }
  };
}
function failsSearch(reading, { compartments }) {
  const mayBeRefused = reading.compartment.isDeleted && compartments.some(({ isDeleted }) => !isDeleted);
  return mayBeRefused ? isOutage(reading) : reading.failure !== void 0;
}
function describeUnread({ compartment: { id, name }, region, failure }) {
  return { id, name, region, reason: withoutTokens(failure?.message ?? "") };
}

// src/audit/table.ts
var ACTION = 3;
var RESOURCE = 4;
var LEAST_WIDTH = 12;
var GUTTER = "  ";
var ELLIPSIS = "...";
function formatAudit(report, width) {
  const { calls, signedByOthers } = report;
  const layout = { width, showsRegion: [...calls, ...signedByOthers].some(({ region }) => region !== report.region) };
  const parts = [];
  if (calls.length > 0) {
    parts.push(formatCalls(calls, layout, describeJob));
  }
  if (signedByOthers.length > 0) {
    parts.push(
      "These calls have a matching tag, but someone else signed them. A UPST login shows here as its service user.",
      formatCalls(signedByOthers, layout, describeOther)
    );
  }
  return [...parts, ...notesOn(report), formatTotals(report), formatGaps(report.gaps)].join("\n\n");
}
function notesOn({ calls, signedByOthers, repository }) {
  const notes = repository ? notesOnNames(repository) : [];
  if ([...calls, ...signedByOthers].some(({ tag }) => tag)) {
    notes.push(`A run marked "?" comes from the tag in the user agent. That is the caller's own word, and no proof.`);
  }
  if (calls.some(({ isDenied }) => isDenied)) {
    notes.push("OCI answers 404 both when no policy allows a call and when its resource does not exist.");
  }
  return notes;
}
function notesOnNames({ name, ids, otherNames }) {
  const notes = [];
  if (ids.length > 1) {
    notes.push(`Several repositories have had the name ${name}, and the calls of each are listed: ${ids.join(", ")}.`);
  }
  if (otherNames.length > 0) {
    notes.push(`Tokens give ${otherNames.join(", ")} the same id as ${name}, so those calls are listed too.`);
  }
  return notes.map(printable);
}
function formatTotals({ calls, regions, since, until, eventsRead }) {
  const period = `from ${formatMinute(new Date(since))} to ${formatMinute(new Date(until))}`;
  const events = `${plural(eventsRead, "event")} in ${regions.join(" and ")} ${period}`;
  if (calls.length === 0) {
    return `No such call is among the ${events}. For another period, give --since and --until.`;
  }
  const denied = calls.filter(({ isDenied }) => isDenied).length;
  return `${plural(calls.length, "call")} by federated jobs, ${denied} denied, among ${events}.`;
}
function formatGaps(gaps) {
  const lines = gaps.flatMap(({ message, commands }) => [`  - ${message}`, ...commands.map((line) => `      ${line}`)]);
  return ["What may be missing:", ...lines].map(printable).join("\n");
}
function formatCalls(calls, layout, describe2) {
  const callers = /* @__PURE__ */ new Map();
  const rows = calls.map((call) => {
    const caller = describe2(call).map(printable).join("\n      ");
    if (!callers.has(caller)) {
      callers.set(caller, callers.size + 1);
    }
    const result = call.isDenied ? `DENIED ${call.status}` : call.status;
    return [
      call.time.slice(5, 19).replace("T", " "),
      runOf(call),
      `${callers.get(caller)}`,
      call.action,
      call.resource,
      result,
      REGION_KEYS[call.region] ?? call.region
    ].map(printable);
  });
  const headings = ["TIME (UTC)", "RUN", "BY", "ACTION", "RESOURCE", "RESULT", "REGION"];
  const table = [headings, ...rows].map((row) => layout.showsRegion ? row : row.slice(0, -1));
  const legend = [...callers].map(([caller, number]) => `BY ${`${number}`.padEnd(2)} ${caller}`);
  return `${layOut(table, layout.width)}

${legend.join("\n")}`;
}
function runOf(call) {
  const { token, tag } = call;
  if (token?.claims.ext_run_id !== void 0) {
    return token.claims.ext_run_id;
  }
  return tag && !hasFalseTag(call) ? `${tag.id}.${tag.attempt}?` : "-";
}
function describeJob(call) {
  const { token, tag } = call;
  if (token === void 0) {
    return [
      tag ? `A job that says it is of ${tag.repository}. The event holds no token to prove that.` : "A job with no tag. The event holds no token that would name it."
    ];
  }
  const lines = [
    `Proven by its token: ${token.subject ?? "a job whose token has no subject"}`,
    ...Object.entries(token.claims).map(([name, value]) => `${name} = ${value}`)
  ];
  if (tag && hasFalseTag(call)) {
    lines.push(`Its tag is false: it names run ${tag.id} of ${tag.repository}.`);
  }
  return lines;
}
function describeOther(call) {
  return call.token ? describeJob(call) : [`Not known as a federated job: ${call.principalName ?? call.principalId} (${call.authType})`];
}
function layOut(rows, width) {
  const widths = columnWidths(rows, width);
  const formatRow = (row) => row.map((cell, column) => fit(cell, widths[column] ?? 0)).join(GUTTER);
  return rows.map((row) => formatRow(row).trimEnd()).join("\n");
}
function columnWidths(rows, width) {
  const widest = (column) => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0);
  const widths = (rows[0] ?? []).map((_, column) => widest(column));
  const rowWidth = widths.reduce((sum, one) => sum + one, 0) + GUTTER.length * (widths.length - 1);
  for (let excess = rowWidth - width; excess > 0; excess--) {
    const wider = (widths[RESOURCE] ?? 0) >= (widths[ACTION] ?? 0) ? RESOURCE : ACTION;
    widths[wider] = Math.max(LEAST_WIDTH, (widths[wider] ?? 0) - 1);
  }
  return widths;
}
function fit(cell, room) {
  if (cell.length <= room) {
    return cell.padEnd(room);
  }
  const half = (room - ELLIPSIS.length) / 2;
  return `${cell.slice(0, Math.floor(half))}${ELLIPSIS}${cell.slice(-Math.ceil(half))}`;
}

// builtin:node:fs
var import_node_fs = require("node:fs");

// builtin:node:path
var import_node_path = require("node:path");

// src/handoff/files.ts
var FOLDER_NAME = /^oci-rpst-[0-9a-f]{16}$/;
var NEW_PRIVATE_FILE = { mode: 384, flag: "wx" };
function filesIn(folder) {
  return {
    token: (0, import_node_path.join)(folder, "token"),
    key: (0, import_node_path.join)(folder, "key.pem"),
    config: (0, import_node_path.join)(folder, ".oci", "config"),
    docker: (0, import_node_path.join)(folder, "docker.json"),
    renewal: (0, import_node_path.join)(folder, "renewal.json"),
    footprint: (0, import_node_path.join)(folder, "footprint.json"),
    previous: (0, import_node_path.join)(folder, "previous-variables.json")
  };
}
function loginFoldersIn(root) {
  return (0, import_node_fs.readdirSync)(root).filter((name) => FOLDER_NAME.test(name)).map((name) => (0, import_node_path.join)(root, name)).sort((a, b) => madeAt(b) - madeAt(a));
}
function madeAt(folder) {
  return ifPossible(() => (0, import_node_fs.statSync)(filesIn(folder).key).mtimeMs) ?? 0;
}
function readIfThere(file, encoding = "utf8") {
  return readBytesIfThere(file)?.toString(encoding);
}
function readBytesIfThere(file) {
  try {
    return (0, import_node_fs.readFileSync)(file);
  } catch (error) {
    if (errnoOf(error) === "ENOENT") {
      return void 0;
    }
    throw error;
  }
}
function readIfPossible(file, encoding = "utf8") {
  const isFile = ifPossible(() => (0, import_node_fs.statSync)(file).isFile());
  return isFile && ifPossible(() => (0, import_node_fs.readFileSync)(file, encoding)) || "";
}

// src/handoff/current-key.ts
function currentKey(folder) {
  const token = readIfThere(filesIn(folder).token);
  const privatePem = readIfThere(filesIn(folder).key);
  if (token === void 0 || privatePem === void 0) {
    throw new Failure(
      "login-missing",
      "The OCI login has ended. Log in again, and then write again any kubeconfig that signs as that login."
    );
  }
  const expiry = expiryOf(token);
  if (expiry > Date.now()) {
    return { ...sessionKey(protect(token), protect(privatePem)), expiry };
  }
  throw new Failure("login-missing", "The OCI token has expired. Raise session-duration, or set refresh to true.");
}

// src/handoff/profiles/ini.ts
var BOM = /^\xef\xbb\xbf/;
var LINE_END = /(\r\n|\r|\n)$/;
var HEADER = /^\[([^\]]*)\]/;
var SETTING = /^(?<key>[\w.-]+)\s*[=:][ \t]*(?<value>.*)$/;
var BLANK_OR_COMMENT = /^($|[#;])/;
function splitLines(text) {
  return text.match(/[^\r\n]*(\r\n|\r|\n)|[^\r\n]+/g) ?? [];
}
function contentOf(line) {
  return line.replace(BOM, "").replace(/^[ \t]+|[ \t\r\n]+$/g, "");
}
function parseIni(lines) {
  const profiles = [];
  const settings = [];
  for (const [line, content] of lines.map(contentOf).entries()) {
    const name = HEADER.exec(content)?.[1];
    if (name !== void 0) {
      profiles.push({ name: name.trim(), line, settings: [] });
    } else if (!BLANK_OR_COMMENT.test(content)) {
      const { key = "", value = "" } = SETTING.exec(content)?.groups ?? {};
      const setting = { key: key.toLowerCase(), value, line };
      settings.push(setting);
      profiles.at(-1)?.settings.push(setting);
    }
  }
  return { profiles, settings };
}
function settingOf({ settings }, wanted) {
  return settings.findLast(({ key }) => key === wanted)?.value;
}
function readProfiles(text) {
  const profiles = /* @__PURE__ */ new Map();
  const lines = splitLines(text).map((line) => line.trim());
  for (const { name, settings } of parseIni(lines).profiles) {
    if (!profiles.has(name)) {
      profiles.set(name, new Map(settings.map(({ key, value }) => [key, value.trim()])));
    }
  }
  return profiles;
}
function toBytes(text) {
  return Buffer.from(text).toString("latin1");
}
function fromBytes(text) {
  return Buffer.from(text, "latin1").toString();
}

// src/handoff/profiles/ownership.ts
var OUR_KEYS = ["tenancy", "region", "fingerprint", "key_file", "security_token_file"];
var BEGIN = "# oci-rpst begin ";
var END = "# oci-rpst end";
var CREATED = "# created ";
var SHADOW = "#~ ";
var LOGIN_FILE = /^["'`]?(.*oci-rpst-[0-9a-f]{16})[\\/](key\.pem|token)["'`]?$/;
var CREATED_PATH = /^(?:#~ )?# created ((?:\/|\\\\|[A-Za-z]:).*)/;
function parseConfig(text, known) {
  const lines = splitLines(text);
  const contents = lines.map(contentOf);
  const frames = contents.flatMap((content, line) => content.startsWith(BEGIN) ? [readFrame(contents, line)] : []);
  const { profiles, settings } = parseIni(lines);
  const withOwner = (profile) => {
    if (known && hasMovedFiles(profile, known)) {
      return { ...profile, owner: known.owner };
    }
    const owner = signerOf(profile);
    const author = owner === known?.owner ? known : void 0;
    const isOwn = owner !== void 0 && findOwnProfile(author ?? { owner }, profiles, frames) === profile;
    return { ...profile, owner: isOwn ? owner : void 0 };
  };
  return { lines, profiles: profiles.map(withOwner), settings, frames };
}
function hasMovedFiles(profile, { owner, written }) {
  return profile.name === written?.name && settingOf(profile, "fingerprint") === written.values.fingerprint && settingOf(profile, "security_token_file") !== void 0 && profile.settings.every(({ value }) => loginFolderOf(value) !== owner);
}
function findOwnProfile({ owner, written }, profiles, frames) {
  const frame = frames.find((candidate) => candidate.owner === owner);
  const signing = profiles.filter((profile) => signerOf(profile) === owner);
  const opensFrame = (profile) => profile.line - 1 === frame?.begin;
  if (written !== void 0) {
    const named = signing.filter(({ name }) => name === written.name);
    const renamed = signing.filter(hasOnlyOurSettings).find(opensFrame);
    return named.find(opensFrame) ?? named[0] ?? renamed;
  }
  const alike = signing.filter((profile) => hasOnlyOurSettings(profile) && profile.line > (frame?.begin ?? -1));
  return signing.find(opensFrame) ?? (alike.length === 1 ? alike[0] : void 0);
}
function hasOnlyOurSettings(profile) {
  return profile.settings.length === OUR_KEYS.length && OUR_KEYS.every((key) => settingOf(profile, key) !== void 0) && loginFolderOf(settingOf(profile, "security_token_file") ?? "") === signerOf(profile);
}
function readFrame(contents, begin) {
  const owner = fromBytes(contents[begin]?.slice(BEGIN.length) ?? "");
  const shadowedName = /^#~ \[(.*)\]$/.exec(contents[begin + 1] ?? "")?.[1];
  const frame = { owner, begin, shadowed: [], shadowedName, comments: [], created: void 0 };
  for (let line = begin + 1; line < contents.length && !contents[line]?.startsWith(BEGIN); line++) {
    const content = contents[line] ?? "";
    const isShadowed = content.startsWith(SHADOW) && line === begin + 1 + frame.shadowed.length;
    const created = CREATED_PATH.exec(content)?.[1];
    if (isShadowed) {
      frame.shadowed.push(line);
    }
    if (created !== void 0) {
      frame.created = fromBytes(created);
    }
    if (isShadowed || created !== void 0 || content === END) {
      frame.comments.push(line);
    }
    if (content === END) {
      break;
    }
  }
  return frame;
}
function loginFolderOf(path) {
  return LOGIN_FILE.exec(fromBytes(path))?.[1];
}
function signerOf(profile) {
  return loginFolderOf(settingOf(profile, "key_file") ?? settingOf(profile, "security_token_file") ?? "");
}
function ownersIn(text) {
  const { settings, frames } = parseConfig(text);
  const named = settings.flatMap(({ value }) => loginFolderOf(value) ?? []);
  return [.../* @__PURE__ */ new Set([...frames.map(({ owner }) => owner), ...named])];
}
function ourProfiles(text, known) {
  const { profiles, frames } = parseConfig(text, known);
  const shadowed = frames.map(({ shadowedName, owner, begin }) => ({ name: shadowedName, owner, line: begin }));
  return [...profiles, ...shadowed].sort((a, b) => a.line - b.line).flatMap(({ name, owner }) => name === void 0 || owner === void 0 ? [] : { name, owner });
}
function theirProfileNames(text) {
  return parseConfig(text).profiles.filter(({ owner }) => owner === void 0).map(({ name }) => name);
}

// src/handoff/stored-logins.ts
function exportedLogin(env) {
  const folder = (0, import_node_path.dirname)((0, import_node_path.dirname)(env.OCI_CONFIG_FILE ?? ""));
  return FOLDER_NAME.test((0, import_node_path.basename)(folder)) ? folder : void 0;
}
function loginsIn(root) {
  return root !== void 0 && (0, import_node_fs.existsSync)(root) ? loginFoldersIn(root) : [];
}
function chooseLogin(folders, profile) {
  const logins = [...new Set(folders)].flatMap((folder) => readLogin(folder) ?? []);
  const chosen = logins.find(
    (login2) => profile === void 0 ? login2.folder === folders[0] : login2.profile === profile
  );
  if (chosen) {
    return chosen;
  }
  const known = logins.length > 0 ? `The logins so far are ${logins.map((login2) => login2.profile).join(", ")}.` : "Log in first.";
  throw new Failure(
    "login-missing",
    `There is no OCI login${profile ? ` with the profile ${quote(profile)}` : " to use"}. ${known}`
  );
}
function readLogin(folder) {
  const text = readIfThere(filesIn(folder).config, "latin1") ?? "";
  const values = readProfiles(text).get("DEFAULT");
  const tenancy = values?.get("tenancy");
  const region = values?.get("region");
  const own = ourProfiles(text).find(({ owner }) => (0, import_node_path.basename)(owner) === (0, import_node_path.basename)(folder));
  return own && tenancy && region ? { folder, profile: own.name, tenancy, region } : void 0;
}

// src/api/github/repositories.ts
var NUMERIC_ID = /^[1-9]\d*$/;
var READS_AT_ONCE = 4;
var LIST_PAGE_SIZE = 100;
var WORTH_A_LIST = 20;
async function findRepository(github, by) {
  const found = await findPublic(github, "name" in by ? `repos/${by.name}` : `repositories/${by.id}`);
  return found && readRepository(found);
}
async function findUser(github, login2) {
  const found = await findPublic(github, `users/${encodeURIComponent(login2)}`);
  return found && NUMERIC_ID.test(asText(found.id)) ? { id: asText(found.id), isOrganisation: found.type === "Organization" } : void 0;
}
async function findPublic(github, path) {
  let answer = await github.request("GET", path, { expects: [401, 404] });
  if (answer.status === 401) {
    answer = await github.request("GET", path, { expects: [404], isAnonymous: true });
    if (answer.status === 404) {
      throw new Failure(
        "gh-failed",
        `GitHub refuses the token for ${github.host}. Run "gh auth login", or correct GH_TOKEN.`
      );
    }
  }
  if (answer.status === 404) {
    return void 0;
  }
  return isObject(answer.json) ? answer.json : {};
}
async function findRepositories(github, ids) {
  const found = /* @__PURE__ */ new Map();
  const findEach = (some) => forEachAtOnce(some, READS_AT_ONCE, async (id) => {
    const repository = await findRepository(github, { id });
    if (repository?.id === id) {
      found.set(id, repository);
    }
  });
  await findEach(ids.slice(0, 1));
  const [first] = found.values();
  if (first?.isOrganisations) {
    await findInOwnersList(github, first, new Set(ids), found);
  }
  await findEach(ids.slice(1).filter((id) => !found.has(id)));
  return found;
}
async function findInOwnersList(github, { name }, wanted, found) {
  const missing = () => wanted.size - found.size;
  for (let page = 1; missing() >= WORTH_A_LIST && page < missing(); page++) {
    const path = `orgs/${name.split("/")[0]}/repos?per_page=${LIST_PAGE_SIZE}&page=${page}`;
    const listed = asArray((await github.request("GET", path, { expects: [403, 404] })).json).filter(isObject);
    for (const repository of listed.filter(({ id }) => wanted.has(asText(id))).map(readRepository)) {
      found.set(repository.id, repository);
    }
    if (listed.length < LIST_PAGE_SIZE) {
      return;
    }
  }
}
function readRepository({ id, full_name, owner, archived, default_branch, permissions }) {
  const ownerFields = isObject(owner) ? owner : {};
  const rights = isObject(permissions) ? permissions : {};
  const repository = {
    id: asText(id),
    name: asString(full_name) ?? "",
    ownerId: asText(ownerFields.id),
    isOrganisations: ownerFields.type === "Organization",
    isArchived: archived === true,
    defaultBranch: asString(default_branch),
    mayWrite: rights.push === true || !Object.values(rights).includes(true)
  };
  if (![repository.id, repository.ownerId].every((one) => NUMERIC_ID.test(one)) || !/^[\w-]+\/[\w.-]+$/.test(repository.name)) {
    throw new Failure(
      "repository-not-found",
      "GitHub's reply is not a repository. Check GITHUB_API_URL, and any proxy on the way."
    );
  }
  return repository;
}

// src/cli/flags/github-ids.ts
var REPOSITORY_REMEDY = 'Check that this is its current name. For a private repository, run "gh auth login", or give --repository-id (setup needs --owner-id too).';
function parseRepository(text) {
  const name = text.replace(/^(https:\/\/[^/]+\/|git@[^:]+:|github\.com\/)|(\.git)?\/?$/gi, "");
  if (/^\w[\w-]*\/(?!\.\.?$)[\w.-]+$/.test(name)) {
    return name;
  }
  throw badInput("--repository", `is ${quote(text.replace(/\/\/.*@/, "//"))}. Write owner/name.`);
}
function readId(inputs, flag) {
  const id = readLine(inputs, flag);
  if (id !== void 0 && !NUMERIC_ID.test(id)) {
    throw badInput(`--${flag}`, `is ${quote(id)}. Give the numeric id.`);
  }
  return id;
}
async function lookUpRepository(github, name, details = []) {
  const fail2 = (why) => new Failure("repository-not-found", `GitHub gave no id for ${name}: ${why}. ${REPOSITORY_REMEDY}`, { details });
  const repository = await findRepository(github, { name }).catch((error) => {
    throw hasCode(error, "gh-failed") ? fail2(quote(error.message)) : error;
  });
  if (repository === void 0) {
    throw fail2(`${github.host} shows no such repository`);
  }
  if (repository.name.toLowerCase() !== name.toLowerCase()) {
    throw fail2(`it was renamed or moved, and is now named ${quote(repository.name)}`);
  }
  return repository;
}
async function lookUpActorId(inputs, github) {
  const login2 = readLine(inputs, "actor")?.replace(/^@/, "");
  const given = readId(inputs, "actor-id");
  if (given !== void 0 || login2 === void 0) {
    return given;
  }
  if (!/^\w[\w-]*(\[bot\])?$/.test(login2)) {
    throw badInput("--actor", `is ${quote(login2)}. Give a GitHub user's login, such as octocat.`);
  }
  const user = await findUser(github, login2);
  if (user === void 0) {
    throw new Failure(
      "repository-not-found",
      `GitHub gave no id for ${login2}: it shows no such user. Check the login, or give --actor-id.`
    );
  }
  if (user.isOrganisation) {
    throw badInput(
      "--actor",
      `is the organisation ${login2}, and only a user or a bot can start a run. Give that login.`
    );
  }
  return user.id;
}
async function refuseAnothersId({ repository: name, repositoryId }, github) {
  const found = await unlessFailure(findRepository(github, { name }));
  if (found && found.id !== repositoryId) {
    throw badInput(
      "--repository-id",
      `is ${repositoryId}, but ${name} has the id ${found.id}. Correct it, or leave it out.`
    );
  }
}

// builtin:node:os
var import_node_os = require("node:os");

// src/base/paths.ts
function homeFolder() {
  const home = ifPossible(import_node_os.homedir);
  return home !== void 0 && (0, import_node_path.isAbsolute)(home) ? home : void 0;
}
function homeConfigFile() {
  const home = homeFolder();
  return home && (0, import_node_path.join)(home, ".oci", "config");
}
function realPathOf(path) {
  return ifPossible(() => (0, import_node_fs.realpathSync)(path)) ?? path;
}
function isInside(path, folder) {
  const way = (0, import_node_path.relative)(folder, path);
  return way.split(import_node_path.sep)[0] !== ".." && !(0, import_node_path.isAbsolute)(way);
}
function readPath(inputs, name) {
  const path = readLine(inputs, name);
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
  } catch (error) {
    const reasons = { ENOENT: "does not exist", EISDIR: "is a folder" };
    throw badFile(name, `${reasons[errnoOf(error)] ?? `cannot be read (${errnoOf(error)})`}. Check the path.`);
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

// src/cli/flags/oci-profile.ts
var IN_CLOUD_SHELL = "Cloud Shell's own profile has no key, and none can be added to it. There, make a profile with an API key in a file of your own, or give setup --admin-token-file and --domain-url, and run the policy command that it prints.";
function readOciProfile(inputs) {
  const name = readLine(inputs, "oci-profile");
  if (name === void 0) {
    return void 0;
  }
  const given = readPath(inputs, "oci-config-file");
  const file = given ?? expandPath("~/.oci/config", "--oci-config-file");
  const profiles = readConfigFile(file);
  const own = profiles.get(name);
  if (own === void 0) {
    throw badFile(
      file,
      `has no profile ${quote(name)}. Its profiles are: ${[...profiles.keys()].join(", ") || "none"}.`
    );
  }
  const values = new Map([...profiles.get("DEFAULT") ?? [], ...own]);
  if (!values.get("key_file") && values.has("delegation_token_file")) {
    throw badFile(file, `has no key in the profile ${quote(name)}. ${IN_CLOUD_SHELL}`);
  }
  const get2 = (key2) => {
    const value = plainValue(values.get(key2) ?? "");
    if (!value) {
      throw badFile(file, `has no ${key2} in the profile ${quote(name)}. Add it.`);
    }
    return value;
  };
  const content = (key2) => protect(clean(readTextFile(expandPath(get2(key2), key2), `The profile's ${key2}`, MAX_SECRET_BYTES)));
  const isSession = Boolean((own.has("key_file") || own.has("user") ? own : values).get("security_token_file"));
  const key = {
    privatePem: decryptKey(content("key_file"), protect(values.get("pass_phrase") ?? "")),
    keyId: isSession ? `ST$${content("security_token_file")}` : `${get2("tenancy")}/${get2("user")}/${get2("fingerprint")}`
  };
  const fileFlags = given ? ["--config-file", given] : [];
  return {
    key,
    signer: () => ({ ...key, tenancy: get2("tenancy"), region: parseRegion(get2("region"), "The profile's region") }),
    region: () => values.get("region") ? parseRegion(get2("region"), "The profile's region") : void 0,
    cliFlags: [...fileFlags, "--profile", name, "--auth", isSession ? "security_token" : "api_key"]
  };
}
function readConfigFile(file) {
  if (!(0, import_node_fs.existsSync)(file)) {
    const isCloudShell = process.env.OCI_CLI_AUTH === "instance_obo_user";
    throw badFile(
      file,
      `does not exist, so --oci-profile has nothing to read. Make a profile with "oci session authenticate" or "oci setup config", or name another file with --oci-config-file.${isCloudShell ? ` ${IN_CLOUD_SHELL}` : ""}`
    );
  }
  return readProfiles(readTextFile(file, file, MAX_DOCUMENT_BYTES).split("\n").map(clean).join("\n"));
}
function plainValue(value) {
  return value.replace(/\s[#;].*/, "").trim().replace(/^(["'])(.*)\1$/, "$2");
}
function decryptKey(pem, passphrase) {
  try {
    return protect((0, import_node_crypto.createPrivateKey)({ key: pem, passphrase }).export({ type: "pkcs1", format: "pem" }).toString());
  } catch {
    throw badFile(
      "The profile's key_file",
      "is not an RSA private key in PEM, or pass_phrase does not open it. Check both."
    );
  }
}

// src/federation/key.ts
var generateRsaKeys = (0, import_node_util.promisify)(import_node_crypto.generateKeyPair);
function generateSessionKey() {
  const key = generateRsaKeys("rsa", {
    modulusLength: 2048,
    publicKeyEncoding: { type: "spki", format: "der" },
    privateKeyEncoding: { type: "pkcs8", format: "pem" }
  }).then(({ publicKey, privateKey }) => ({
    privatePem: protect(privateKey),
    publicBase64: publicKey.toString("base64"),
    fingerprint: fingerprintOf(publicKey)
  }));
  key.catch(() => {
  });
  return key;
}
function fingerprintOf(publicDer) {
  const hash2 = ifPossible(() => (0, import_node_crypto.createHash)("md5")) ?? (0, import_node_crypto.createHash)("sha256");
  const digits = hash2.update(publicDer).digest("hex").slice(0, 32);
  return digits.replace(/..(?!$)/g, "$&:");
}

// src/federation/metadata.ts
var REQUEST = { method: "GET", headers: { accept: "*/*", authorization: "Bearer Oracle" } };
var LIMITS = { milliseconds: 2e3, bytes: 64 * 1024 };
var WITHOUT_PROXY = {};
var PAUSE_MS = 1e3;
var TRIES_IN_SILENCE = 2;
var TRIES_AFTER_AN_ANSWER = 8;
function metadataBaseUrl(env) {
  return (env.OCI_METADATA_BASE_URL?.trim() || "http://169.254.169.254/opc/v2").replace(/\/+$/, "");
}
var MetadataReader = class {
  base;
  task;
  maxTries = TRIES_IN_SILENCE;
  constructor(task) {
    this.base = metadataBaseUrl(task.env);
    this.task = task;
  }
  read(path, parse4) {
    return retrying(async (tries) => {
      const outcome = await this.ask(path, tries);
      if (outcome.kind === "error") {
        return this.retryOrFail(tries, `does not answer (${errnoOf(outcome.error) || messageOf(outcome.error)})`);
      }
      const { status, body } = outcome.reply;
      this.maxTries = Math.max(this.maxTries, status === 429 ? Infinity : TRIES_AFTER_AN_ANSWER);
      if (status === 200) {
        return this.parseReply(path, () => parse4(body));
      }
      const problem = `answered ${status} for ${path}`;
      if (status === 404 || status === 429 || status >= 500) {
        return this.retryOrFail(tries, problem);
      }
      throw this.failure(problem);
    });
  }
  async ask(path, tries) {
    if (!/^https?:/i.test(this.base) || !URL.canParse(this.base)) {
      throw this.failure("is not an HTTP address");
    }
    const url = new URL(`${this.base}/${path}`);
    const outcome = await attempt(url, REQUEST, openConnection(url, WITHOUT_PROXY), LIMITS);
    this.task.log.debug(describeRequest(REQUEST.method, url, outcome, tries));
    return outcome;
  }
  parseReply(path, parse4) {
    try {
      const value = parse4();
      this.maxTries = Infinity;
      return value;
    } catch {
      throw this.failure(`sent a reply for ${path} that could not be read`);
    }
  }
  retryOrFail(tries, problem) {
    if (tries >= this.maxTries || this.task.remainingMs() < 2 * PAUSE_MS) {
      throw this.failure(problem);
    }
    return new Retry(PAUSE_MS);
  }
  failure(problem) {
    const service = `metadata service at ${quote(this.base)}`;
    if (this.maxTries === Infinity) {
      return new Failure("unavailable", `The instance's ${service} ${problem}. Run the job again, or raise timeout.`);
    }
    return new Failure(
      "not-an-instance",
      `client-auth is instance-principal, but the ${service} ${problem}. The runner must be an OCI instance, and a container on it needs a route to that address. On any other runner, use client-id and client-secret.`
    );
  }
};

// src/federation/instance.ts
var SERVICE = "OCI's service for instance principals";
var MAX_READINGS = 3;
async function instanceProof(task) {
  const generating = generateSessionKey();
  const { region, tenancy, certificate, intermediate, privatePem } = await readIdentity(task);
  const key = await generating;
  const url = new URL(`https://${serviceHost("auth", region, tenancy)}/v1/x509`);
  const body = JSON.stringify({
    certificate: certificate.raw.toString("base64"),
    intermediateCertificates: [intermediate.raw.toString("base64")],
    publicKey: key.publicBase64,
    fingerprintAlgorithm: "SHA256"
  });
  const request2 = { method: "POST", headers: {}, body };
  const keyId = `${tenancy}/fed-x509-sha256/${certificate.fingerprint256.toLowerCase()}`;
  const prepare = () => ({
    ...request2,
    headers: signRequest(url, request2, { keyId, privatePem }, ["date", "(request-target)"])
  });
  const reply = await send({ service: SERVICE, url, prepare }, task);
  const { token, message } = readJson(reply, SERVICE);
  if (typeof token !== "string" || !/^[\w.=-]+$/.test(protect(token))) {
    throw new Failure(
      "instance-refused",
      `${SERVICE} gave no token (HTTP ${reply.status}): ${quote(message ?? "")}. Check the instance's clock, and run again.`
    );
  }
  return (target, exchange2) => signRequest(target, exchange2, sessionKey(token, key.privatePem));
}
async function readIdentity(task) {
  const metadata = new MetadataReader(task);
  const region = await metadata.read("instance/region", (text) => parseRegion(text.trim(), "The region"));
  return retrying(async (tries) => {
    const credentials = await readCredentials(metadata);
    if (credentials !== void 0) {
      return { region, ...credentials };
    }
    if (tries < MAX_READINGS) {
      return new Retry(0);
    }
    throw new Failure(
      "instance-refused",
      "The instance's certificate names no tenancy, or does not fit its key. Run again."
    );
  });
}
async function readCredentials(metadata) {
  const certificate = await metadata.read("identity/cert.pem", (text) => new import_node_crypto.X509Certificate(text));
  const { privatePem, key } = await metadata.read("identity/key.pem", (text) => ({
    privatePem: protect(text),
    key: (0, import_node_crypto.createPrivateKey)(text)
  }));
  const intermediate = await metadata.read("identity/intermediate.pem", (text) => new import_node_crypto.X509Certificate(text));
  const tenancy = /opc-(?:tenant|identity):([\w.-]+)/.exec(certificate.subject)?.[1];
  return tenancy && certificate.checkPrivateKey(key) ? { tenancy, certificate, intermediate, privatePem } : void 0;
}

// src/federation/client-proof.ts
async function clientProof({ clientAuth, clientId, clientSecret }, task) {
  if (clientAuth === "instance-principal") {
    return instanceProof(task);
  }
  const authorization = basicAuthorization(clientId, clientSecret);
  return (_url, { headers }) => ({ ...headers, authorization });
}

// src/federation/pasting-mistakes.ts
var AS_EXPRESSION = "In a workflow, write the expression with a dollar sign and two pairs of braces.";
var MISTAKES = [
  {
    pattern: /^\$\{\{.*\}\}$/,
    mistake: "is an expression that was never evaluated. Store the value itself, and not an expression for it."
  },
  {
    pattern: /^[${\s]*(secrets|vars|env|inputs)\.[\w-]+[\s}]*$/i,
    mistake: `is an expression that lacks some of its signs. ${AS_EXPRESSION}`
  },
  {
    pattern: /^(\$\w+|\$\{.+\}|\$\(.+\)|%\w+%|\$env:\w+)$/i,
    mistake: `names a variable or a command, which nothing expands here. ${AS_EXPRESSION}`
  },
  { pattern: /^(OCI|CLIENT)_[A-Z_]+$/, mistake: `is the name of a setting, and not its value. ${AS_EXPRESSION}` },
  {
    pattern: /^["'`\u2018\u201c]|["'`\u2019\u201d][,;]?$/,
    mistake: "has quotation marks as part of its value. Store it without them."
  },
  {
    pattern: /^[*\u2022\u25cf]{3,}$/,
    mistake: "is the mask that a log or a page shows in place of a secret. Copy the value itself."
  },
  { pattern: /^<.+>$|^\.\.\.$/, mistake: "is a placeholder from an example. Put the real value in its place." },
  {
    pattern: /^(null|undefined|None)$/,
    mistake: "is the word that a program prints for a missing value. Check the command that stored it."
  },
  { pattern: /^\{.*\}$/, mistake: "is a whole JSON object. Give the one value alone." },
  {
    pattern: /^(export )?[\w -]*(secret|id|token)\s*[=:]\s*\S/i,
    mistake: "starts with its own name. Give only what follows that name."
  },
  { pattern: /^(Basic|Bearer) /i, mistake: "is an HTTP header. Give the value alone." },
  { pattern: /^ocid1\./i, mistake: "is an OCID. Copy the value from the app's page." },
  { pattern: /^(~?\/|\.\.?\/|[a-z]:\\)\S*[./]\w+$/i, mistake: "is the path of a file. Give the file's content." },
  {
    pattern: /\\[rn]$/,
    mistake: "ends in a backslash and a letter, which stood for a line end. Store it without them."
  },
  { pattern: /(\.\.\.|\u2026)$/, mistake: "is cut off. Copy the whole value." },
  { pattern: /[.,;%]$/, mistake: "ends in a punctuation mark that was copied with it. Store it without that." },
  { pattern: /^(.{8,200})\1$/, mistake: "was pasted twice. Store it once." },
  { pattern: /\s/, mistake: "has a space inside it. Copy the value alone." }
];
function findPastingMistake(value) {
  return MISTAKES.find(({ pattern }) => pattern.test(value))?.mistake;
}
function findClientMistake(clientId, clientSecret) {
  const secretMistake = findPastingMistake(clientSecret) ?? findMixUp(clientId, clientSecret);
  if (secretMistake) {
    return `client-secret ${secretMistake}`;
  }
  const idMistake = findPastingMistake(clientId);
  return idMistake && `client-id ${idMistake}`;
}
function findMixUp(clientId, clientSecret) {
  if (clientSecret === clientId) {
    return "is the same as client-id. Copy the secret from the app's page.";
  }
  if (clientSecret.startsWith(`${clientId}:`)) {
    return "starts with the client ID and a colon. Give the secret alone.";
  }
  if (/^[!-~]{16,}\s*$/.test(Buffer.from(clientSecret, "base64").toString())) {
    return "is encoded in base64. Give the secret alone, as it is.";
  }
  const isSwapped = /^[0-9a-f]{32}$/.test(clientSecret) && clientId.includes("-");
  return isSwapped ? "looks like a client ID, and client-id like a secret. Swap the two." : void 0;
}

// src/federation/refusal.ts
var KEYS_NOT_FETCHED = /error fetching public key/i;
var CLIENT_REJECTED = /invalid_client/;
var KNOWN_REPLIES = [
  {
    pattern: /is missing or invalid/i,
    code: "claims-rejected",
    advice: "The trust's claimValidations do not match the JWT. Compare them with the claims below. The input audience sets the claim aud."
  },
  {
    pattern: KEYS_NOT_FETCHED,
    code: "jwks-unreachable",
    advice: "OCI could not fetch the issuer's keys. Check that the trust's publicKeyEndpoint is right (for GitHub, <iss>/.well-known/jwks) and reachable from the internet. If it is, the issuer has an outage: run again."
  },
  {
    pattern: /no rules matched/i,
    code: "user-not-mapped",
    advice: "No impersonation rule of the trust matches. Compare it with sub below: newer repositories have ids in it. Remove any quotes around the rule's value."
  },
  {
    pattern: /not a service user/i,
    code: "user-not-mapped",
    advice: "The trust's rule maps to an ordinary user. Map it to a service user."
  }
];
var KEYS_GRACE_MS = 15e3;
var EARLY_JWT_GRACE_MS = 6e4;
var SHOWN_CLAIMS = [
  "iss",
  "aud",
  "sub",
  "repository",
  "repository_id",
  "repository_owner_id",
  "environment",
  "ref",
  "workflow_ref",
  "job_workflow_ref",
  "event_name"
];
function findPassingRefusal(reply, jwt) {
  const text = errorText(parseObject(reply.body.trim()) ?? {});
  if (![400, 401].includes(reply.status) || CLIENT_REJECTED.test(text)) {
    return void 0;
  }
  if (KEYS_NOT_FETCHED.test(text)) {
    return { kind: "keys", reason: "it could not fetch the issuer's keys", leastWaitMs: 0, graceMs: KEYS_GRACE_MS };
  }
  const earlySeconds = secondsUntilValid(jwt, reply);
  if (earlySeconds === void 0) {
    return void 0;
  }
  const reason = "by its clock, the OIDC token is not valid yet";
  return { kind: "early-jwt", reason, leastWaitMs: earlySeconds * 1e3, graceMs: EARLY_JWT_GRACE_MS };
}
function secondsUntilValid({ claims }, reply) {
  const now = Math.floor(serverTime(reply) / 1e3);
  const waits = [Number(claims.nbf) - now].filter((seconds) => seconds >= 0);
  if (Number(claims.iat) > now) {
    waits.push(Number(claims.iat) - now);
  }
  return waits.length > 0 ? Math.max(...waits) : void 0;
}
function errorText(body) {
  return [body.error, body.error_description ?? body.detail ?? body.message].filter(asString).join(": ");
}
function explainRefusal(reply, settings, jwt) {
  const body = readJson(reply, "The identity domain");
  const text = errorText(body);
  const { code, advice } = diagnose(text, reply, settings, jwt);
  const details = [`OCI refused the exchange (${describeStatus(reply, asString(body.ecid))}): ${quote(text)}`];
  if (code !== "client-rejected") {
    details.push(...describeSent(settings, jwt));
  }
  const skew = clockSkew(reply);
  if (skew) {
    details.push(`Also [${skew.code}]: ${skew.message}`);
  }
  return new Failure(code, advice, { details });
}
function describeSent({ tokenType, resType, sessionMinutes }, { claims }) {
  const request2 = tokenType === "upst" ? "a UPST request" : `res_type=${quote(resType ?? claims.res_type)}, rpst_exp=${sessionMinutes}`;
  const shown = SHOWN_CLAIMS.filter((name) => name in claims);
  return [`Sent: ${request2}`, ...shown.map((name) => `JWT ${name}: ${quote(claims[name])}`)];
}
function adviceOn500({ claims }) {
  return `A domain is also reported to answer 500 when the JWT fails the test that the trust sets with clientClaimName and clientClaimValues. If your trust has one, compare it with the job's claims; its sub is ${quote(claims.sub)}.`;
}
function diagnose(text, reply, settings, jwt) {
  const expiredSeconds = Math.round(serverTime(reply) / 1e3 - Number(jwt.claims.exp));
  if (expiredSeconds >= 0) {
    const advice = `The OIDC token expired ${expiredSeconds} s ago. Get a new one right before the login.`;
    return { code: "oidc-token-expired", advice };
  }
  if (settings.clientAuth === "secret" && CLIENT_REJECTED.test(text)) {
    return { code: "client-rejected", advice: adviceOnClient(settings) };
  }
  if (reply.status === 404 || reply.status === 405) {
    const advice = "The server at domain-url has no token endpoint. Check that it is the Domain URL of an identity domain.";
    return { code: "exchange-refused", advice };
  }
  const known = KNOWN_REPLIES.find(({ pattern }) => pattern.test(text));
  if (known) {
    return known;
  }
  const earlySeconds = secondsUntilValid(jwt, reply);
  if (earlySeconds) {
    const advice = `By the domain's clock, the OIDC token becomes valid only in ${earlySeconds} s. Synchronise the clock of the token's issuer, or raise timeout if that is only seconds.`;
    return { code: "clock-skew", advice };
  }
  return { code: "exchange-refused", advice: adviceOnUnknownRefusal(settings) };
}
function adviceOnUnknownRefusal(settings) {
  const causes = likelyCauses(settings).join("; ");
  const advice = `OCI does not say why it refused. The likeliest causes are: ${causes}. "oci-rpst check" tests the trust.`;
  const mistake = settings.tokenType === "rpst" && findPastingMistake(settings.resType ?? "");
  return mistake ? `${advice} Note that res-type ${mistake}` : advice;
}
function adviceOnClient({ clientId, clientSecret }) {
  const advice = findClientMistake(clientId, clientSecret) ?? `Copy both from the app's page again: the secret may be wrong or was rotated, or client-id is not its "Client ID". The app must be active, in this domain.`;
  return `OCI does not accept client-id and client-secret. ${advice}`;
}
function likelyCauses({ clientAuth, tokenType, sessionMinutes }) {
  const isInstance = clientAuth === "instance-principal";
  const isRpst = tokenType === "rpst";
  const causes = [
    isInstance && "the instance's dynamic group lacks {GET_RPST}",
    isRpst && "res-type is not exactly the trust's impersonatingResource",
    isRpst ? "the trust is for UPSTs" : "the trust is for RPSTs",
    "no active trust has this iss",
    isInstance ? "the trust lists oauthClients" : "the trust's oauthClients lacks client-id",
    isRpst && sessionMinutes < 20 && "session-duration is under 20m"
  ];
  return causes.filter((cause) => cause !== false);
}

// src/federation/exchange.ts
async function exchange({ settings, jwtSource, key }, task) {
  const url = new URL("/oauth2/v1/token", settings.domainUrl);
  let sent;
  const prepare = async () => {
    const [jwt, { publicBase64 }, prove] = await Promise.all([jwtSource(task), key, clientProof(settings, task)]);
    sent = jwt;
    const request2 = {
      method: "POST",
      headers: { "content-type": "application/x-www-form-urlencoded" },
      body: exchangeForm(settings, jwt, publicBase64).toString()
    };
    return { ...request2, headers: prove(url, request2) };
  };
  const call = {
    service: "The identity domain",
    url,
    prepare,
    passingRefusal: (refusal3) => findPassingRefusal(refusal3, sent),
    adviceOn500: () => adviceOn500(sent)
  };
  const reply = await send(call, task);
  if (reply.status !== 200) {
    throw explainRefusal(reply, settings, sent);
  }
  const session = readSession(reply, settings, await key);
  warnOfClockSkew(reply, task.log);
  warnOfMisspeltRegion(settings.region, task.log);
  warnOfOtherLife(session, settings, task.log);
  warnOfUnusedSettings(settings, task.log);
  return session;
}
function exchangeForm(settings, jwt, publicKey) {
  const form = new URLSearchParams({
    grant_type: "urn:ietf:params:oauth:grant-type:token-exchange",
    requested_token_type: `urn:oci:token-type:oci-${settings.tokenType}`,
    subject_token: jwt.text,
    subject_token_type: "jwt",
    public_key: publicKey
  });
  if (settings.tokenType === "upst") {
    return form;
  }
  if (settings.resType !== void 0) {
    form.set("res_type", settings.resType);
  } else if (jwt.claims.res_type === void 0) {
    throw badInput(
      "res-type",
      "is empty, and the JWT has no res_type claim. Set it to the trust's impersonatingResource."
    );
  }
  form.set("rpst_exp", String(settings.sessionMinutes));
  return form;
}
function warnOfClockSkew(reply, log2) {
  const skew = clockSkew(reply);
  if (skew) {
    log2.warn(`[${skew.code}] ${skew.message}`);
  }
}
function warnOfUnusedSettings(settings, log2) {
  if (settings.tokenType === "upst" && settings.resType) {
    log2.info("res-type has no effect on a UPST.");
  }
  if (settings.clientAuth !== "secret" && (settings.clientId || settings.clientSecret)) {
    log2.warn("client-id and client-secret have no effect with an instance principal. Remove them.");
  }
}

// src/federation/oidc.ts
var SERVICE2 = "GitHub's OIDC endpoint";
function findGitHubEndpoint(env) {
  const url = env.ACTIONS_ID_TOKEN_REQUEST_URL ?? "";
  const requestToken = protect(env.ACTIONS_ID_TOKEN_REQUEST_TOKEN ?? "");
  return URL.canParse(url) && requestToken ? { url, requestToken } : void 0;
}
function parseGivenJwt(text, name) {
  const jwt = readJwt(protect(text).replace(/\s+/g, ""));
  if (jwt) {
    return jwt;
  }
  const mistake = findPastingMistake(text.replace(/\s*\n\s*/g, ""));
  throw badInput(
    name,
    `does not hold a JWT (three base64url parts joined by dots). ${mistake ? `It ${mistake}` : "Give the token alone."}`
  );
}
async function requestJwt(endpoint, audience, task) {
  const url = new URL(endpoint.url);
  url.search += `${url.search ? "&" : ""}audience=${encodeURIComponent(audience)}`;
  const headers = { authorization: `Bearer ${endpoint.requestToken}` };
  const reply = await send({ service: SERVICE2, url, prepare: () => ({ method: "GET", headers }) }, task);
  if (reply.status !== 200 && !isHtml(reply)) {
    throw new Failure(
      "oidc-refused",
      `${SERVICE2} answered ${reply.status}: ${quote(reply.body.trim())}. The job's request token has expired, or may not have this audience. Check "id-token: write" and audience, then run the job again.`
    );
  }
  const jwt = readJwt(asString(readJson(reply, SERVICE2).value) ?? "");
  if (jwt) {
    return jwt;
  }
  throw new Failure("unexpected-reply", `${SERVICE2} answered without a JWT. Run the job again.`);
}

// src/handoff/options.ts
var REGISTRY_ADDRESS = /^(https:\/\/)?(?<host>[a-z0-9][a-z0-9.-]*(:\d+)?)(\/.*)?$/;
function readHandoffOptions(inputs) {
  const refresh = readFlag(inputs, "refresh");
  const exportMode = readExportMode(inputs, { refresh });
  if (refresh && exportMode === "inline") {
    throw badInput(
      "refresh",
      "cannot work with export-env: inline, since a variable cannot change once it is handed on. Set export-env to files, or turn refresh off."
    );
  }
  return {
    exportMode,
    isInlineAsked: readLine(inputs, "export-env")?.toLowerCase() === "inline",
    isRegionGiven: readLine(inputs, "region") !== void 0,
    profile: readProfile(inputs),
    configFile: readPath(inputs, "config-file"),
    refresh,
    registries: readRegistries(inputs)
  };
}
function readExportMode(inputs, { refresh }) {
  const choice = readChoice(inputs, "export-env", ["true", "files", "inline", "false"]);
  if (choice === "false") {
    return "none";
  }
  if (choice !== "true") {
    return choice;
  }
  return process.platform === "win32" && !refresh ? "inline" : "files";
}
function readProfile(inputs) {
  const profile = readLine(inputs, "profile");
  if (profile !== void 0 && !/^\w[\w.-]{0,99}$/.test(profile)) {
    throw badInput("profile", `is ${quote(profile)}. Use up to 100 letters, digits, "_", "." and "-".`);
  }
  return profile;
}
function readRegistries(inputs) {
  const text = (readText(inputs, "ocir-login") ?? "false").toLowerCase();
  if (text === "true") {
    return "region";
  }
  if (text === "false") {
    return [];
  }
  const items = text.split(/[\s,;[\]"']+/).filter((item) => item !== "" && item !== "-");
  return [...new Set(items.map(parseRegistryHost))];
}
function parseRegistryHost(item) {
  const host = REGISTRY_ADDRESS.exec(item)?.groups?.host ?? "";
  if (!/[.:]/.test(host) || !URL.canParse(`https://${host}`)) {
    throw badInput("ocir-login", `lists ${quote(item)}. Write true, false, or hosts such as iad.ocir.io.`);
  }
  return host;
}

// builtin:node:tty
var import_node_tty = require("node:tty");

// src/base/stdout.ts
var STDOUT = 1;
var FULL_PIPE_PAUSE_MS = 2;
function writeStdout(text) {
  try {
    if (isWindowsConsole()) {
      process.stdout.write(text);
    } else {
      writeWhole(Buffer.from(text));
    }
    return "delivered";
  } catch (error) {
    if (isClosedPipe(error)) {
      return "reader-left";
    }
    const remedy = "Check that it leads to a place that can be written, and that the disk has room.";
    throw new Failure("write-failed", `The result could not be written to stdout (${errnoOf(error)}). ${remedy}`, {
      cause: error
    });
  }
}
function isWindowsConsole() {
  return process.platform === "win32" && (0, import_node_fs.fstatSync)(STDOUT).isCharacterDevice();
}
function isClosedPipe(error) {
  const codes = process.platform === "win32" ? ["EPIPE", "EOF", "EAGAIN"] : ["EPIPE"];
  return codes.includes(errnoOf(error));
}
function writeWhole(bytes) {
  let written = 0;
  while (written < bytes.length) {
    written += retryingSync(() => writeSome(bytes.subarray(written)));
  }
}
function writeSome(bytes) {
  try {
    return (0, import_node_fs.writeSync)(STDOUT, bytes);
  } catch (error) {
    if (errnoOf(error) !== "EAGAIN" || isClosedPipe(error)) {
      throw error;
    }
    return new Retry(FULL_PIPE_PAUSE_MS);
  }
}

// src/cli/terminal.ts
var STDOUT2 = 1;
var showsDebugLines = false;
var isProgressShown = false;
var log = {
  info: (message) => {
    clearProgress();
    process.stderr.write(`${printable(message)}
`);
  },
  warn: (message) => log.info(`warning: ${message}`),
  debug: (message) => {
    if (showsDebugLines) {
      log.info(`debug: ${message}`);
    }
  }
};
function showDebugLines() {
  showsDebugLines = true;
}
function printError(error) {
  clearProgress();
  process.stderr.write(`error: ${describeFailure(error)}
`);
}
function print(text) {
  clearProgress();
  return writeStdout(`${text}
`);
}
function printJson(value) {
  return print(JSON.stringify(value, null, 2).replace(/##(?=(vso)?\[)/g, "#\\u0023"));
}
function printResult(result, errors, ifLost) {
  const failures = [...errors];
  let delivery;
  try {
    delivery = typeof result === "string" ? print(result) : printJson(result);
  } catch (error) {
    failures.push(error);
  }
  for (const failure of failures) {
    printError(failure);
  }
  if (ifLost !== void 0 && (delivery !== "delivered" || isStdoutDiscarded())) {
    log.warn(ifLost);
  }
  return failures.length > 0 ? 1 : 0;
}
function isStdoutDiscarded() {
  return (0, import_node_fs.fstatSync)(STDOUT2).isCharacterDevice() && !(0, import_node_tty.isatty)(STDOUT2);
}
function terminalWidth() {
  return process.stdout.columns || Number(process.env.COLUMNS) || 120;
}
function hasColour() {
  return process.stdout.isTTY === true && process.stdout.hasColors();
}
function showProgress(text) {
  if (process.stderr.isTTY) {
    process.stderr.write(`\r\x1B[K${text}`);
    isProgressShown = text !== "";
  }
}
function clearProgress() {
  if (isProgressShown) {
    showProgress("");
  }
}
var PROGRESS_GAP_MS = 5e3;
var LONG_WORK = 20;
var progressShownAt = 0;
function reportProgress(what, done, all) {
  const text = `${what}: ${done} of ${all}`;
  showProgress(done < all ? text : "");
  if (!process.stderr.isTTY && all >= LONG_WORK && done < all && Date.now() - progressShownAt >= PROGRESS_GAP_MS) {
    progressShownAt = Date.now();
    log.info(`${text}.`);
  }
}

// src/cli/flags/secret-file.ts
function readSecret(inputs, name) {
  const path = secretPath(inputs, name);
  if (path === void 0) {
    protectInput(inputs, name);
    return readText(inputs, name);
  }
  const content = readTextFile(path, `The file of --${name}-file`, MAX_SECRET_BYTES);
  protectInput(() => content, name);
  const secret = readText(() => content, name);
  if (secret === void 0) {
    throw badFile(`The file of --${name}-file`, "is empty. Check the step that writes it.");
  }
  return secret;
}
function secretPath(inputs, name) {
  if (readLine(inputs, `${name}-file`) === void 0) {
    return void 0;
  }
  if (inputs(name).trim() !== "") {
    throw badInput(`--${name}-file`, `and ${variableFor(name)} are both given. Remove the one that is not meant.`);
  }
  return readPath(inputs, `${name}-file`);
}

// src/cli/flags/session.ts
var SESSION_FLAGS = {
  "domain-url": ["The identity domain's URL", "URL"],
  "client-auth": ["secret (default), or instance-principal on an OCI instance", "KIND"],
  "client-id": ["The app's client ID, which setup prints", "ID"],
  "client-secret-file": ["The app's secret; or set OCI_RPST_CLIENT_SECRET", "FILE"],
  "oidc-token-file": ["The job's OIDC token, or set OCI_RPST_OIDC_TOKEN; a GitHub job needs neither", "FILE"],
  "res-type": ["The trust's label, impersonatingResource; setup's is ref_github", "TEXT"],
  region: ["A region's id or key, unless the domain URL is regional", "REGION"],
  "session-duration": ["The RPST's life (default 60m, at most 12h)", "DURATION"],
  audience: ["The audience of the OIDC token that GitHub makes (default https://cloud.oracle.com)", "TEXT"],
  "token-type": ["rpst (default), or upst for a service user's session token", "TYPE"],
  tenancy: ["Fail if the token is for another tenancy", "OCID"],
  "export-env": ["Whether variables hold paths (files), the secrets (inline) or nothing (false); true chooses", "MODE"],
  profile: ["Name this login, so that tools can choose among several", "NAME"],
  "config-file": ["Add the profile to this OCI config file", "FILE"],
  "ocir-login": ["Log Docker in: true, or a list of hosts", "HOSTS"],
  "audit-tag": ["On GitHub, name the run in the user agent: true (default) or false", "BOOLEAN"],
  timeout: ["Deadline for the login (default 2m)", "DURATION"]
};
async function obtainSession(inputs) {
  const clientSecret = readSecret(inputs, "client-secret") ?? "";
  const settings = readSettings(
    (name) => name === "client-secret" ? clientSecret : inputs(name),
    {
      setting: "Give each as a flag, or as its OCI_RPST_ variable.",
      secret: "For the secret, set OCI_RPST_CLIENT_SECRET or give --client-secret-file."
    },
    process.env
  );
  const options = readHandoffOptions(inputs);
  const again = { settings, jwtSource: chooseJwtSource(inputs, settings.audience, options), key: generateSessionKey() };
  const task = startTask({ seconds: settings.timeoutSeconds, log, env: process.env, runTag: settings.runTag });
  return { session: await exchange(again, task), options, task, again };
}
function shellLogins(inputs) {
  const own = exportedLogin(process.env);
  const roots = [own && (0, import_node_path.dirname)(own), readPath(inputs, "directory") ?? process.env.RUNNER_TEMP];
  return [own ?? [], roots.flatMap(loginsIn)].flat();
}
function makeRoot(prefix) {
  return (0, import_node_fs.mkdtempSync)((0, import_node_path.join)(process.env.RUNNER_TEMP || (0, import_node_os.tmpdir)(), prefix));
}
function chooseJwtSource(inputs, audience, { refresh }) {
  const endpoint = findGitHubEndpoint(process.env);
  const fromFile = secretPath(inputs, "oidc-token") !== void 0;
  const name = fromFile ? "--oidc-token-file" : "OCI_RPST_OIDC_TOKEN";
  const given = readSecret(inputs, "oidc-token");
  if (given === void 0) {
    if (endpoint) {
      return (task) => requestJwt(endpoint, audience, task);
    }
    throw new Failure(
      "oidc-unavailable",
      'There is no OIDC token. Give --oidc-token-file or OCI_RPST_OIDC_TOKEN; on GitHub, grant "id-token: write".'
    );
  }
  if (refresh && !fromFile) {
    throw badInput("--refresh", `cannot work with ${name}, which never changes. Use --oidc-token-file.`);
  }
  let jwt = parseGivenJwt(given, name);
  let isUsed = false;
  return async () => {
    const path = secretPath(inputs, "oidc-token");
    if (isUsed && path && (0, import_node_fs.statSync)(path, { throwIfNoEntry: false })?.isFile()) {
      jwt = parseGivenJwt(readSecret(inputs, "oidc-token") ?? "", name);
    }
    isUsed = true;
    return jwt;
  };
}

// src/cli/flags/timeout.ts
function taskStarter(inputs) {
  return () => startTask({ seconds: readTimeout(inputs), log, env: process.env });
}

// src/cli/commands/audit.ts
var FLAGS = {
  run: ["Only this run: its id, or its address on GitHub", "ID|URL"],
  repository: ["Only jobs of this repository", "OWNER/NAME"],
  since: ["From how long ago (2h) or when (2026-12-21T14:30Z); default 1h", "TIME"],
  until: ["Up to how long ago or when (default: now)", "TIME"],
  compartment: ["Only this compartment, without those below it (default: all)", "NAME|OCID"],
  region: ["The region that the jobs called (default: the profile's); the home region is read too", "REGION"],
  denied: ["Only the calls that OCI refused"],
  "oci-profile": ["Sign as this profile of an OCI config file (default: the job's own login)", "NAME"],
  "oci-config-file": ["That file (default ~/.oci/config)", "FILE"],
  timeout: ["Deadline for each request, retries included (default 2m)", "DURATION"],
  json: ["Print the result as JSON"]
};
var audit = {
  name: "audit",
  summary: "List what CI jobs did in OCI, from OCI's Audit service.",
  usage: "[--run ID] [flags]",
  flags: FLAGS,
  neverEmpty: ["run", "repository"],
  notes: `Whoever signs needs "read audit-events", and "inspect compartments" unless --compartment is an OCID.
Finding the home region needs "inspect tenancies".
It says under the list what may be missing, and exits with 1 if a compartment could not be read.

Examples:
  oci-rpst audit --run 987654321 --oci-profile DEFAULT
  oci-rpst audit --repository acme/app --since 2d --denied --oci-profile DEFAULT`,
  run
};
async function run(inputs) {
  const now = Date.now();
  const period = readPeriod(inputs, now);
  const filter = readFilter(inputs);
  const json = readFlag(inputs, "json");
  const newTask = taskStarter(inputs);
  const signer = readSigner(inputs);
  const region = readRegion(inputs) ?? signer.region;
  const compartment = readLine(inputs, "compartment");
  const query = { filter, period, region, compartment, now, otherFlags: flagsToRepeat(inputs) };
  const identity = new IdentityApi(signer, newTask);
  const compartments = await chooseCompartments(compartment, identity);
  const scope = { compartments, regions: await chooseRegions(region, identity) };
  const apiIn = (name) => new AuditApi({ ...signer, region: name }, newTask);
  const report = await searchAudit(query, scope, apiIn, showSearch).finally(() => showProgress(""));
  return printResult(json ? report : formatAudit(report, terminalWidth()), failuresOf(report));
}
function readFilter(inputs) {
  const wantedRun = readRun(inputs);
  const given = readLine(inputs, "repository");
  return {
    ...wantedRun,
    repository: given ? parseRepository(given) : wantedRun.repository,
    onlyDenied: readFlag(inputs, "denied")
  };
}
function flagsToRepeat(inputs) {
  const names = ["oci-profile", "oci-config-file", "timeout"];
  return Object.fromEntries(names.map((name) => [name, readLine(inputs, name)]));
}
function showSearch({ compartmentsDone, compartments, events }) {
  showProgress(`Read ${compartmentsDone} of ${compartments} compartments, and ${events} events`);
}
function failuresOf({ unreadCompartments }) {
  if (unreadCompartments.length === 0) {
    return [];
  }
  const details = unreadCompartments.map(
    ({ id, name, region, reason }) => `${quote(name)} (${id}) in ${region}: ${reason}`
  );
  const message = "The result is incomplete, because these compartments could not be read to their end.";
  return [new Failure("audit-incomplete", message, { details })];
}
function readSigner(inputs) {
  const profile = readOciProfile(inputs);
  if (profile) {
    return profile.signer();
  }
  const folders = shellLogins(inputs);
  if (folders.length === 0) {
    throw badInput("audit", "has nobody to sign as. Give --oci-profile, or run it in a job after the login.");
  }
  const { folder, tenancy, region } = chooseLogin(folders, void 0);
  return { ...currentKey(folder), tenancy, region };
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
  } catch (error) {
    if (!(error instanceof Unreadable)) {
      throw error;
    }
    const at2 = Math.max(line, reader.line);
    while (reader.next) {
      reader.take();
    }
    return { kind: "unreadable", variables: [], text: taken.slice(start).join(" "), line: at2, problem: error.message };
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
  const values = operator === "in" ? readValues(reader) : [readValue2(reader)];
  if (operator === "between") {
    reader.take(/^and$/i, '"and"');
    values.push(readValue2(reader));
  }
  return { operator, values };
}
function readValue2(reader) {
  return reader.take(VALUE, "a 'quoted' value or a /pattern/");
}
function readValues(reader) {
  return reader.next === "(" ? readList(reader, () => readValue2(reader)) : [readValue2(reader)];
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
  } catch (error) {
    if (error instanceof Unreadable) {
      return { problem: error.message, line: reader.line };
    }
    throw error;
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
function groupBy(items, keyOf3) {
  const groups = /* @__PURE__ */ new Map();
  for (const item of items) {
    addTo(groups, keyOf3(item), item);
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
var TRUST_SCHEMA = "urn:ietf:params:scim:schemas:oracle:idcs:IdentityPropagationTrust";
var APP_SCHEMA = "urn:ietf:params:scim:schemas:oracle:idcs:App";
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
    federatedGroups: namesOf2(federated),
    otherGroups: namesOf2(groups.filter((group) => !federated.includes(group))),
    hasUnnamedGroup: federated.some(({ name }) => name === void 0 || hasPlaceholder(name))
  };
}
function namesOf2(groups) {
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
  ].filter((refusal3) => refusal3 !== false);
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
  const isExact2 = (test2) => test2.operator === "=" && !test2.value.includes("*");
  return always(
    where,
    (leaf) => leaf.kind === "comparison" && leaf.variable === variable && isExact2(leaf) && fits(leaf.value.toLowerCase())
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
  const { text, file, policy, keepsLines, describedRepository: describedRepository2 } = statement;
  const line = statement.line || void 0;
  const place = { file, line, policy, statement: keepsLines ? text : text.replaceAll("\n", " "), startLine: line };
  const { kind, grant, holders = [], problems = [] } = classify(statement, context);
  const findings = problems.map(([at2, problem]) => finding({ ...place, line: keepsLines ? at2 : line }, problem));
  const isUnderstood = kind === "other" || grant !== void 0 || hasPlaceholder(text);
  return { place, kind, isUnderstood, grant, holders, describedRepository: describedRepository2, findings };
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
  const distinct4 = [...new Map(reaches.flatMap((reach) => reach.problems).map((one) => [`${one}`, one])).values()];
  const errors = distinct4.filter(([, [rule]]) => RULES[rule][0] === "error");
  const isDead2 = mistakes.some(([, [rule]]) => RULES[rule][0] === "error");
  const holders = reaches.flatMap((reach) => reach.holders).filter((holder) => !isDead2 || holder === void 0);
  return { problems: [...mistakes, ...errors.length > 0 ? errors : distinct4], holders };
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
    for (const check2 of [checkSettings, checkIssuer, checkClients, checkPropagations, checkValidations]) {
      check2(trust, report, placed.clientProblems);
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
function readCheckOptions(inputs) {
  const acceptFile = readPath(inputs, "accept-file");
  return {
    issuer: readLine(inputs, "issuer"),
    claims: void 0,
    acceptances: acceptFile ? readAcceptFile(acceptFile, readLine(inputs, "accept-file") ?? "") : [],
    excludedGlobs: readList2(inputs, "exclude"),
    failOn: readChoice(inputs, "fail-on", SEVERITIES),
    allowsEmpty: readFlag(inputs, "allow-empty")
  };
}
function readList2(inputs, name) {
  return readLines(inputs, name).map((line) => line.replace(/^- +/, "").replace(/^(["'])(.*)\1$/, "$2"));
}

// builtin:node:url
var import_node_url = require("node:url");

// src/check/reports/text.ts
var COLOURS = { error: "1;31", warning: "33", note: "36", heading: "1", faint: "2" };
var SHOWN = { statements: 3, places: 3 };
var UNCHECKED = ["not-checked", "not-read", "rules-not-exported"];
function formatReport(report, { hasColour: hasColour2 } = { hasColour: false }) {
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
  const paint = ([text, style]) => hasColour2 ? `\x1B[${COLOURS[style]}m${printable(text)}\x1B[0m` : printable(text);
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
  const run11 = {
    tool: { driver: { name: "oci-rpst", informationUri: docsUrl("check.md"), rules } },
    results: findings.map((one) => resultOf(one, workspace))
  };
  const log2 = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run11] };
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
  function handleError(error, skipUntilAfter = [], skipUntil = []) {
    onError(error);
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
function plainValue2({ value }, depth, edit2 = (text) => text) {
  if (typeof value !== "object" || value === null) {
    return typeof value === "string" ? edit2(value) : value;
  }
  if (depth === 0) {
    return null;
  }
  if (Array.isArray(value)) {
    return value.map((item) => plainValue2(item, depth - 1, edit2));
  }
  return Object.fromEntries([...value].map(([key, item]) => [key, plainValue2(item, depth - 1, edit2)]));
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
function parsePlainJson(text, name) {
  const [document, second] = parseJson(text, name);
  if (second) {
    throw badFile(name, `has a second JSON document at line ${second.line}. Keep the one that is meant.`);
  }
  return document && plainValue2(document, MAX_DEPTH);
}

// src/check/sources/claims-file.ts
function readJobClaims(inputs) {
  const given = readText(inputs, "claims");
  if (given === void 0) {
    return void 0;
  }
  if (given.startsWith("{")) {
    return parseClaims(given, "The value of --claims");
  }
  if (/^eyJ[\w-]+\.[\w-]+\./.test(given)) {
    throw badInput(
      "--claims",
      'is a token, which other processes can see there. Give a file that holds it, or "-" for stdin.'
    );
  }
  const path = given === "-" ? "/dev/stdin" : readPath(inputs, "claims") ?? "";
  const name = "The file of --claims";
  return parseClaims(readTextFile(path, name, MAX_SECRET_BYTES), name);
}
function parseClaims(text, name) {
  const read2 = looksLikeJson(text) ? parsePlainJson(text, name) : text;
  const inner = isObject(read2) ? read2.value ?? read2.claims ?? read2 : read2;
  const claims = typeof inner === "string" ? readJwt(clean(inner).replace(/\s+/g, ""))?.claims : inner;
  if (!isObject(claims)) {
    throw badFile(
      name,
      "is neither a token nor a JSON object. Give the login's output claims, its token-file, or the job's OIDC token."
    );
  }
  if (claims.ptype === "user") {
    throw badFile(
      name,
      "is a UPST, whose access comes from its user's groups and not from claims. Read those groups' policies."
    );
  }
  if (!Object.keys(claims).some((claim) => /^(ext_|var_|ptype$)/.test(claim))) {
    return { stage: "oidc", claims };
  }
  return {
    stage: "session",
    claims: propagatedClaims(claims),
    subject: asString(claims.var_name),
    domainOcid: asString(claims["var_domain.id"])
  };
}

// src/api/domain.ts
var TRUSTS = "IdentityPropagationTrusts";
var APPS = "Apps";
var SERVICE3 = "The identity domain's admin API";
var PAGE_SIZE2 = 50;
function bearer(token) {
  protect(token);
  return (_url, { headers }) => ({ ...headers, authorization: `Bearer ${token}` });
}
function askForAppToken(domainUrl, client, task) {
  const request2 = {
    method: "POST",
    headers: {
      authorization: basicAuthorization(client.id, client.secret),
      "content-type": "application/x-www-form-urlencoded"
    },
    body: new URLSearchParams({ grant_type: "client_credentials", scope: "urn:opc:idm:__myscopes__" }).toString()
  };
  const url = new URL("/oauth2/v1/token", domainUrl);
  return send({ service: "The identity domain", url, prepare: () => request2 }, task);
}
async function adminAppBearer(domainUrl, client, task) {
  const reply = await askForAppToken(domainUrl, client, task);
  const token = asString(readJson(reply, "The identity domain").access_token);
  if (reply.status !== 200 || token === void 0) {
    throw refusal("the admin app's id and secret", reply);
  }
  return bearer(token);
}
function resourcePath(collection, id) {
  return `${collection}/${encodeURIComponent(asText(id))}`;
}
var DomainApi = class {
  domainUrl;
  authorise;
  newTask;
  constructor(domainUrl, authorise, newTask) {
    this.domainUrl = domainUrl;
    this.authorise = authorise;
    this.newTask = newTask;
  }
  /** Tells whether the domain refuses an app's secret. The token for a right one has no roles, and is dropped. */
  async refusesSecret(client) {
    const reply = await askForAppToken(this.domainUrl, client, this.newTask());
    return reply.status === 401 && readJson(reply, "The identity domain").error === "invalid_client";
  }
  /** Returns all resources of a collection, or those whose field equals a value, from every page. */
  async list(collection, where) {
    const filter = where ? `&filter=${encodeURIComponent(`${where[0]} eq ${JSON.stringify(where[1])}`)}` : "";
    const sets = collection === APPS ? "" : "&attributeSets=all";
    const resources = [];
    while (true) {
      const page = await this.call(
        "GET",
        `${collection}?startIndex=${resources.length + 1}&count=${PAGE_SIZE2}${filter}${sets}`
      );
      const found = asArray(page.Resources).filter(isObject);
      resources.push(...found);
      if (resources.length >= Number(page.totalResults)) {
        return resources;
      }
      if (found.length === 0 || typeof page.totalResults !== "number") {
        throw new Failure(
          "unexpected-reply",
          `${SERVICE3} did not send a whole list of ${collection}. Run the command again.`
        );
      }
    }
  }
  async call(method, path, body, { once: once2 = false, ifVersion } = {}) {
    const url = new URL(`/admin/v1/${path}`, this.domainUrl);
    const headers = body ? { "content-type": "application/json" } : {};
    if (ifVersion) {
      headers["if-match"] = ifVersion;
    }
    const request2 = { method, headers, body: body && JSON.stringify(body) };
    const prepare = () => ({ ...request2, headers: this.authorise(url, request2) });
    const reply = await send({ service: SERVICE3, url, prepare, once: once2 }, this.newTask());
    if (reply.status === 204 || method === "DELETE" && reply.status === 404) {
      return {};
    }
    if (reply.status === 412) {
      throw new Failure(
        "trust-conflict",
        "Someone changed the trust while this command ran, so it was left as they made it. Run the command again."
      );
    }
    if (reply.status >= 300) {
      throw refusal(`${method} ${url.pathname}`, reply);
    }
    return readJson(reply, SERVICE3);
  }
};
function refusal(what, reply) {
  const body = reply.body === "" ? {} : readJson(reply, SERVICE3);
  const remedy = reply.status === 401 || reply.status === 403 ? clockSkew(reply)?.message ?? "The credential must be current, belong to this domain, and have the Identity Domain Administrator role." : "Correct what OCI names. It is safe to run the command again.";
  const text = body.detail ?? body.error_description ?? body.message ?? body.error ?? "";
  return new Failure("admin-refused", `OCI refused ${what} (${describeStatus(reply)}): ${quote(text)}. ${remedy}`);
}

// src/api/dynamic-groups.ts
async function listDefaultGroups(api) {
  const listed = await api.list("dynamicGroups", { compartmentId: api.signer.tenancy });
  const withoutRule = listed.filter(({ matchingRule }) => !matchingRule);
  await forEachAtOnce(withoutRule, CALLS_AT_ONCE, async (group) => {
    Object.assign(group, await api.get(`dynamicGroups/${encodeURIComponent(asText(group.id))}`));
  });
  return listed.map(readGroup);
}
async function listDomainGroups(api) {
  return (await api.list("DynamicResourceGroups")).map(readGroup);
}
function readGroup({ name, displayName, id, ocid, matchingRule }) {
  return { name: asText(name ?? displayName), ids: [asText(ocid ?? id)], rule: asText(matchingRule ?? "") };
}

// src/iam/setup-mark.ts
var MARK = "Managed by oci-rpst setup";
function isMarked({ description }) {
  return asText(description ?? "").startsWith(MARK);
}
function isSetupPolicy(policy) {
  return isMarked(policy) || /^github-/.test(policy.name) && /^GitHub Actions in [\w-]+\/[\w.-]+$/.test(policy.description);
}
function describedRepository({ description }) {
  return new RegExp(`^(?:${MARK}, for|GitHub Actions in) ([\\w-]+/[\\w.-]+)$`).exec(description)?.[1];
}

// src/check/sources/live.ts
async function readLiveTrusts(api, found) {
  const trusts = (await api.list(TRUSTS)).map(readTrust);
  const clientProblems = /* @__PURE__ */ new Map();
  for (const client of new Set(trusts.flatMap((trust) => trust.oauthClients))) {
    const [app] = await api.list(APPS, ["name", client]);
    const [byId] = app ? [] : await api.list(APPS, ["id", client]);
    if (byId) {
      clientProblems.set(client, `is the id of the app whose client ID is ${quote(asText(byId.name))}`);
    } else if (app?.active !== true) {
      clientProblems.set(client, app ? "is an inactive app" : "is no app of this domain");
    }
  }
  for (const trust of trusts) {
    found.trusts.push({ ...placeLiveTrust(trust), clientProblems });
  }
}
function placeLiveTrust(trust) {
  const file = `trust ${quote(trust.name)}`;
  return {
    trust,
    domain: "",
    placeOf: (field) => ({ file: `${file}, ${field}`, line: void 0, policy: trust.name })
  };
}
function readDomainGroups(api, found) {
  return addGroups("the domain's dynamic groups", listDomainGroups(api), found);
}
async function readTenancy2(api, found, progress) {
  for (const { compartment, policies, refusal: refusal3 } of await api.allPolicies(progress)) {
    const file = `compartment ${quote(compartment.name)}`;
    if (refusal3) {
      found.findings.push(notRead(`${file} (${compartment.id})`, `It was not read. ${refusal3.message}`));
    }
    for (const policy of policies.filter(({ state }) => state !== "deleting")) {
      const place = {
        file,
        line: 0,
        policy: policy.name,
        describedRepository: describedRepository(policy),
        keepsLines: false
      };
      for (const text of policy.statements) {
        found.statements.push({ ...place, text });
      }
    }
  }
  await addGroups("dynamic groups", listDefaultGroups(api), found);
}
async function addGroups(what, listing, found) {
  try {
    found.groups.push(...await listing);
  } catch (error) {
    if (!hasCode(error, "admin-refused")) {
      throw error;
    }
    found.findings.push(notRead(what, `It was not read. ${error.message}`));
  }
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
function spellingOf(expression2) {
  if (expression2.kind !== "get") {
    return expression2.kind === "name" ? expression2.name : "";
  }
  const { target, key } = expression2;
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
function childrenOf(expression2) {
  switch (expression2.kind) {
    case "template":
      return expression2.parts;
    case "tuple":
      return expression2.items;
    case "object":
      return expression2.entries.filter((entry) => !isInert(entry)).flat();
    case "get":
      return [expression2.target, expression2.key];
    case "call":
      return expression2.args;
    case "for":
      return [expression2.over, expression2.key, expression2.value, expression2.filter].filter(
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
  const decode2 = (text) => !keepsLines && text.startsWith("\\") ? unescaped(text) : text.replace(/^([$%])\1\{$/, "$1{");
  const nextPiece = () => scanner.sees(end) ? void 0 : scanner.match(piece);
  function readLiteral() {
    const { line } = scanner;
    const isStripped = scanner.sees(/(?<=~\})/y);
    let value = "";
    for (let text = nextPiece(); text !== void 0; text = nextPiece()) {
      value += decode2(text);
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
    const sign2 = this.take(/[!-]/y);
    if (sign2) {
      return this.call(this.line, sign2, [this.nested(this.lineEnds, () => this.readOperand())]);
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
  const fields = plainValue2(node, 3, withPlainPlaceholders);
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
    ({ errors: [error], contents }) => {
      if (error?.code === "RESOURCE_EXHAUSTION") {
        throw tooDeep(file, lineAt(error.pos[0]));
      }
      if (error) {
        throw new WrongSyntax(file, `is not YAML at line ${lineAt(error.pos[0])} (${error.code}). Mend that line.`);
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
function refuse(error, { name, target }, found) {
  if (!(error instanceof Failure) || target) {
    throw error;
  }
  if (!found.findings.some(({ file }) => file === name)) {
    found.findings.push(notRead(name, `This file was not read: ${error.message}`));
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
  } catch (error) {
    const isTemplate2 = /\{\{|\{%|<%|[$%]\{/.test(text) && error instanceof WrongSyntax;
    if ((isYaml || isJson || target?.holds) && !isTemplate2) {
      throw error;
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
  const isMarked2 = (name === "vendor" ? VENDOR_MARKERS : MARKERS).some((file) => (0, import_node_fs.existsSync)((0, import_node_path.join)(path, file)));
  if (isMarked2) {
    addTo(found.leftOut, "as a tool's own folder", path);
  }
  return !isMarked2;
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
function summaryOf2(expression2) {
  const known = summaries.get(expression2);
  if (known) {
    return known;
  }
  const nodes = nodesIn(expression2);
  const fillers = new Set(nodes.flatMap(fillersIn));
  const result = {
    hasPolicyText: nodes.some(isPolicyText),
    references: nodes.flatMap(addressOf),
    switches: nodes.filter((node) => !fillers.has(node)).flatMap(addressOf)
  };
  summaries.set(expression2, result);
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
  const isExact2 = (item) => item.isCertain && item.value.kind === "scalar";
  const unique = new Map(items.map((item) => [isExact2(item) ? textOf2(item.value) : item.value, item]));
  const kept = [...unique.values()].map((item) => unique.size === 1 || isExact2(item) ? item : optional(item));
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
function format4(origin, template, ...args) {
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
        value: format4(origin, template, ...row) ?? unsupported(origin, "format", [template, ...row]),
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
  format: format4,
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
  evaluate(expression2, scope) {
    if (++this.depth > 3 * MAX_DEPTH) {
      throw tooDeep(expression2.file, expression2.line);
    }
    const value = this.compute(expression2, scope);
    const isShared = (expression2.kind === "get" || expression2.kind === "name") && value.kind !== "unknown";
    this.spend(expression2, isShared ? 1 : 1 + sizeOf(value));
    this.depth--;
    return value;
  }
  compute(expression2, scope) {
    const of = (inner) => this.evaluate(inner, scope);
    switch (expression2.kind) {
      case "literal": {
        const value = scalar(expression2, expression2.value);
        return MENTION.test(`${expression2.value}`) ? { ...value, mentions: [expression2] } : value;
      }
      case "name":
        return scope(expression2.name, expression2);
      case "tuple":
        return list(expression2, expression2.items.map(of).map(certain));
      case "object":
        return mapping(
          expression2,
          expression2.entries.map(([key, value]) => ({ key: of(key), value: of(value), isCertain: true }))
        );
      case "template": {
        const written = expression2.parts.map(of).filter((part, n) => n % 2 === 1 || textOf2(part) !== "");
        return written.length === 1 && written[0] || joinText(expression2, written);
      }
      case "get": {
        const member2 = memberOf(of(expression2.target), of(expression2.key), expression2, spellingOf(expression2.key));
        return member2.kind === "unknown" && !member2.name ? { ...member2, name: spellingOf(expression2) } : member2;
      }
      case "for":
        return this.loop(expression2, scope);
      case "call":
        return expression2.name === "?" ? this.choose(expression2, scope) : this.call(expression2, expression2.args.map(of));
    }
  }
  loop(expression2, scope) {
    const { names, iterator, filter } = expression2;
    const results = elementsOf(this.evaluate(expression2.over, scope)).flatMap((element) => {
      const { key, value } = element;
      const bound = iterator ? { [iterator]: record(expression2, { key, value }) } : { [names[0] ?? ""]: key, [names.at(-1) ?? ""]: value };
      const of = (inner) => this.evaluate(inner, withNames(scope, bound));
      const isKept = filter === void 0 || truthOf(of(filter));
      if (isKept === false) {
        return [];
      }
      const isCertain2 = element.isCertain && isKept === true;
      return [{ key: expression2.key ? of(expression2.key) : key, value: of(expression2.value), isCertain: isCertain2 }];
    });
    const withoutKey = ({ value, isCertain: isCertain2 }) => ({ value, isCertain: isCertain2 });
    return expression2.key ? mapping(expression2, results) : list(expression2, results.map(withoutKey));
  }
  call(expression2, given) {
    const { name } = expression2;
    const spread = expression2.spreads ? given.splice(-1).flatMap(itemsIn) : [];
    const args = [...given, ...spread.map(({ value }) => value)];
    this.spend(expression2, name === "lookup" ? 1 : args.reduce((size, arg) => size + sizeOf(arg), 0));
    if (spread.length > MAX_SPREAD || !spread.every(isCertain)) {
      return unsupported(expression2, name, args);
    }
    if (name === "try") {
      return firstThat(expression2, args, (arg, n) => succeeds(expression2.args[n] ?? expression2, arg));
    }
    return callFunction(expression2, name, args, (steps) => this.spend(expression2, steps));
  }
  choose(expression2, scope) {
    const [test2 = expression2, then = expression2, otherwise = expression2] = expression2.args;
    const truth = truthOf(this.evaluate(test2, scope));
    if (truth === void 0) {
      return unified(oneOf(expression2, [this.evaluate(then, scope), this.evaluate(otherwise, scope)]));
    }
    const taken = this.evaluate(truth ? then : otherwise, scope);
    const other = truth ? otherwise : then;
    if (taken.kind === "list" && other.kind !== "tuple" && isSet(this.evaluate(other, scope)) !== isSet(taken)) {
      return unified(oneOf(expression2, [taken]));
    }
    return other.kind === "literal" && typeof other.value !== "string" ? taken : unified(taken);
  }
};
function succeeds(expression2, value) {
  if (value.kind === "unknown" || value.kind === "partial") {
    return isError(value) ? false : void 0;
  }
  const mayFail = (node) => node.kind === "for" || node.kind === "call" && !CANNOT_FAIL_UNSEEN.test(node.name);
  const isKnown = (item) => item.isCertain && (spellingOf(expression2) !== "" || item.value.kind === "scalar");
  return (value.kind === "scalar" || itemsIn(value).every(isKnown)) && !nodesIn(expression2).some(mayFail) || void 0;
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
  constructor(configuration, call, run11) {
    this.configuration = configuration;
    this.call = call;
    this.run = run11;
    this.suffix = run11.evaluator.suffixFor(call.path.join("\n"));
    configuration.isEntered ||= run11.inputs === "givenInputs";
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
  static root(configuration, given, run11) {
    const scope = (name, origin) => unknown(origin, name);
    const bearsOnPolicy = (argument) => summaryOf2(argument).hasPolicyText;
    run11.evaluator.startRoot();
    return new _ModuleInstance(configuration, { path: [configuration.folder], given, scope, bearsOnPolicy }, run11);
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
  evaluate(expression2, scope = this.scope) {
    return this.run.evaluator.evaluate(expression2, scope);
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
    const value = applyType(chosen, type2, (expression2) => this.evaluate(expression2));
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
  bearsOnPolicy(expression2) {
    if (expression2 === void 0) {
      return false;
    }
    const { hasPolicyText, references } = summaryOf2(expression2);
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
    const tree = trees.get(value) ?? locate2(value, contentOf2(value, depth + 1));
    trees.set(value, tree);
    return tree;
  }
  function convertMember(key, value, depth) {
    if (value.kind !== "list" || !TRUST_LISTS.includes(plainKey(key))) {
      return convert(value, depth);
    }
    const items = value.items.map((item) => convert(sureValueOf(item), depth));
    return locate2(value, items);
  }
  function contentOf2(value, depth) {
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
function locate2({ origin: { file, line, keepsLines = false } }, value) {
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
  addRoot(configuration, scenario, run11) {
    const apply = ++this.applies;
    for (const outflow of ModuleInstance.root(configuration, scenario, run11).outflows()) {
      this.add(outflow, run11, outflow.isCertain && outflow.isApplied ? apply : ++this.applies);
    }
  }
  add(outflow, run11, apply) {
    const { value, isApplied, file } = outflow;
    const exit = isApplied ? outflow.exit : void 0;
    const { inPolicy, elsewhere } = RANKS[run11.inputs];
    const all = valuesIn([value]);
    const direct = new Set(isApplied ? valuesIn([value], isTransparent) : []);
    const prose = new Set(membersOf(all, isProseKey));
    const lists = membersOf([...direct], (key) => key === "statements");
    const inStatements = new Set(valuesIn(lists, (inner) => !isText(inner)));
    this.markExtended(all, exit, isApplied ? inPolicy : elsewhere);
    const isWhole2 = run11.inputs === "givenInputs" && run11.isWanted(file);
    const isDeferred = (text) => holdsStatement(textOf2(text) ?? "") && !(isWhole2 && direct.has(text));
    if (isWhole2) {
      this.readTrees(outflow, apply, isDeferred);
    }
    for (const text of all.filter(isText).filter((one) => inStatements.has(one) || !prose.has(one))) {
      const isDirect = direct.has(text);
      const rank = isDirect || inStatements.has(text) ? inPolicy : elsewhere;
      if (isDeferred(text) && (run11.isWanted(file) || run11.isWanted(text.origin.file))) {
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
        reader.read(locate2(text, textOf2(text) ?? ""), label);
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
    const files = filesIn2(folder).filter(isInModule).map((name) => this.file(name));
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
    } catch (error) {
      refuse(error, source, found);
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
  } catch (error) {
    if (!(error instanceof WrongSyntax && TEMPLATE_MARK.test(text))) {
      throw error;
    }
    new TreeReader(found).readMixedText({ file: name, line: 1, value: text, keepsLines: true });
    return void 0;
  }
}
function filesIn2(folder) {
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
      (name) => VARIABLES_FILE.test(name) && !filesIn2((0, import_node_path.dirname)(name)).some(isInModule)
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
    const ownFiles = filesIn2(folder).filter((name) => VARIABLES_FILE.test(name));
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
    const run11 = { ...root, evaluator: this.evaluator, inputs: "givenInputs" };
    try {
      for (const scenario of scenarios) {
        this.evidence.addRoot(configuration, scenario, run11);
      }
      this.evidence.addRoot(configuration, first, { ...run11, inputs: "anyInputs" });
      if (doubted.length > 0) {
        this.guesses.addRoot(configuration, first, { ...run11, replaced: /* @__PURE__ */ new Set([...run11.replaced, ...doubted]) });
      }
    } catch (error) {
      if (!(error instanceof BadFile)) {
        throw error;
      }
      const own = this.tree.withPolicy.filter(
        ({ name }) => [(0, import_node_path.resolve)(name), (0, import_node_path.resolve)(name, "..")].includes((0, import_node_path.resolve)(folder))
      );
      const blamed = own.find(({ target }) => target) ?? own.find(({ name }) => name === error.file);
      refuse(error, blamed ?? { name: folder }, this.found);
    }
  }
};
function isBelowAnotherModule(file, folder) {
  const above = (0, import_node_path.dirname)((0, import_node_path.resolve)(file));
  return !isInside(folder, above) && above !== (0, import_node_path.dirname)(above) && (filesIn2(above).some(isInModule) || isBelowAnotherModule(above, folder));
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
      await attempt2([source], found, () => readFile2(source, reading));
    }
  }
  if (moduleFiles.length > 0) {
    const files = moduleFiles.map(({ name }) => name);
    await attempt2(moduleFiles, found, async () => new TerraformReader({ files, withPolicy, clues }, reading).read());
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
async function attempt2(sources, found, read2) {
  const before = found.counts();
  const [first = { name: "" }] = sources;
  await read2().catch((error) => refuse(error, sources.find(({ target }) => target) ?? first, found));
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

// src/admin/trust/domains.ts
var ANOTHER_DOMAIN = "another identity domain, replicated to each region that its jobs call";
async function listDomains(api) {
  const domains = [];
  const unread2 = [];
  await forEachAtOnce(await api.compartments(), CALLS_AT_ONCE, async ({ id, name }) => {
    const found = await unlessFailure(api.list("domains", { compartmentId: id }), "admin-refused");
    if (found === void 0) {
      unread2.push(`The compartment ${quote(name)} could not be read.`);
    }
    domains.push(...(found ?? []).filter(({ lifecycleState }) => lifecycleState === "ACTIVE"));
  });
  return { domains, unread: unread2 };
}
async function findDomain(api, domainUrl) {
  const isThere = (url) => URL.canParse(asText(url)) && new URL(asText(url)).origin === domainUrl;
  return (await listDomains(api)).domains.find(({ url, homeRegionUrl }) => [url, homeRegionUrl].some(isThere));
}
async function findDomainOcid(api, domainUrl) {
  return asString((await findDomain(api, domainUrl))?.id);
}
async function findMissingReplica(api, domainUrl, region) {
  const { type: type2, homeRegion, replicaRegions } = await findDomain(api, domainUrl) ?? {};
  const served = [homeRegion, ...asArray(replicaRegions).map((replica) => isObject(replica) && replica.region)];
  if (type2 !== "SECONDARY" || served.includes(region)) {
    return void 0;
  }
  return `This identity domain is not replicated to ${region}, so calls to that region will probably be refused. Replicate it on the domain's page in the console, or give --region ${asText(homeRegion)}.`;
}
async function onlyDomain(api, log2) {
  const { domains, unread: unread2 } = await listDomains(api);
  const [only, second] = domains;
  if (only && !second && unread2.length === 0) {
    log2.info(`Using the tenancy's only identity domain, ${quote(only.displayName)}.`);
    return readDomainUrl(() => asText(only.url));
  }
  const details = [
    ...domains.map(({ displayName, url }) => `${quote(displayName)}: --domain-url ${asText(url)}`),
    ...unread2
  ];
  throw new Failure(
    "bad-input",
    "The tenancy does not show exactly one identity domain. Choose one with --domain-url.",
    { details }
  );
}

// src/cli/flags/admin-access.ts
var ADMIN_FLAGS = {
  "admin-token-file": ["The console's tokens.tok, or a bare access token", "FILE"],
  "admin-client-id": ["An app that has the Identity Domain Administrator role", "ID"],
  "admin-client-secret-file": ["That app's secret", "FILE"],
  "oci-profile": ["Sign as this profile of an OCI config file", "NAME"],
  "oci-config-file": ["That file (default ~/.oci/config)", "FILE"],
  timeout: ["Deadline for each request, retries included (default 2m)", "DURATION"]
};
var ADMIN_NOTES = `Admin access is one of --admin-token-file (or OCI_RPST_ADMIN_TOKEN), --admin-client-id with its secret
(--admin-client-secret-file or OCI_RPST_ADMIN_CLIENT_SECRET), and --oci-profile.`;
var DOMAIN_FLAG = {
  "domain-url": ["The identity domain (default with --oci-profile: the tenancy's only one)", "URL"]
};
var REPEATED_FLAGS = [
  "oci-profile",
  "oci-config-file",
  "admin-token-file",
  "admin-client-id",
  "admin-client-secret-file",
  "domain-url",
  "issuer"
];
var OPTIONAL_SECONDS = 5;
function adminFlagsGiven(inputs) {
  const ways = [["admin-token-file", "admin-token"], ["admin-client-id"], ["oci-profile"]];
  return ways.flatMap((names) => names.find((name) => clean(inputs(name)) !== "") ?? []);
}
function hasAdminAccess(inputs) {
  return adminFlagsGiven(inputs).length > 0;
}
async function connectAdmin(inputs, domainUrl, newTask) {
  return new DomainApi(domainUrl, await chooseAuthorisation(inputs, domainUrl, newTask()), newTask);
}
function startShortTask() {
  return startTask({ seconds: OPTIONAL_SECONDS, log, env: process.env });
}
async function openDomain(inputs, { needsPolicies }) {
  const newTask = taskStarter(inputs);
  const profile = readOciProfile(inputs);
  const findsDomain = profile !== void 0 && readLine(inputs, "domain-url") === void 0;
  const domainUrl = findsDomain ? await onlyDomain(new IdentityApi(profile.signer(), newTask), log) : readDomainUrl(inputs);
  const findHome = async () => profile && new IdentityApi(profile.signer(), needsPolicies ? newTask : startShortTask).inHomeRegion(newTask);
  const identity = await (needsPolicies ? findHome() : unlessFailure(findHome()));
  const flags = REPEATED_FLAGS.flatMap((name) => {
    const value = name === "domain-url" && !findsDomain ? domainUrl : readLine(inputs, name);
    return value === void 0 ? [] : [`--${name}`, value];
  });
  return {
    domainUrl,
    identity,
    domain: await connectAdmin(inputs, domainUrl, newTask),
    command: (...words) => ["oci-rpst", ...[...words, ...flags].map(quoteSh)].join(" ")
  };
}
function requireOneAdminAccess(inputs) {
  const ways = adminFlagsGiven(inputs);
  if (ways.length !== 1) {
    const problem = ways.length === 0 ? "is missing" : `is given in ${ways.length} ways`;
    throw badInput("Admin access", `${problem}. Give one of --admin-token-file, --admin-client-id and --oci-profile.`);
  }
}
async function chooseAuthorisation(inputs, domainUrl, task) {
  requireOneAdminAccess(inputs);
  const profile = readOciProfile(inputs);
  if (profile) {
    return (url, request2) => signRequest(url, request2, profile.key);
  }
  const token = readSecret(inputs, "admin-token");
  if (token !== void 0) {
    return bearer(accessTokenIn(token));
  }
  const secret = readSecret(inputs, "admin-client-secret");
  if (secret === void 0) {
    throw badInput(
      "--admin-client-id",
      "needs its secret: --admin-client-secret-file or OCI_RPST_ADMIN_CLIENT_SECRET."
    );
  }
  return adminAppBearer(domainUrl, { id: readClientId(inputs, "admin-client-id"), secret }, task);
}
function accessTokenIn(text) {
  const name = "The admin token";
  const json = looksLikeJson(text) ? parsePlainJson(text, name) : { access_token: text };
  const found = isObject(json) ? asString(json.app_access_token ?? json.access_token) : void 0;
  const token = clean(found ?? "").replace(/^Bearer /i, "").replace(/\n/g, "");
  if (/^[\w.~+/=-]+$/.test(token)) {
    return token;
  }
  throw badFile(name, "is neither a token nor JSON with app_access_token. Download tokens.tok from the console again.");
}

// src/cli/commands/check.ts
var FLAGS2 = {
  policy: ["A file that must hold statements; can be repeated", "FILE"],
  trust: ["A file that must hold a trust; can be repeated", "FILE"],
  claims: ["Say what a job would get: the login's claims output, or a file with its token", "JSON|FILE"],
  issuer: ["The issuer that the policies are meant for; other issuers' trusts are left out", "URL"],
  "tenancy-policies": ["Read every compartment's policies and the dynamic groups, with --oci-profile"],
  "domain-url": ["Read the trusts from this identity domain", "URL"],
  ...ADMIN_FLAGS,
  exclude: ["Leave out the files that match, written as in .gitignore; can be repeated", "GLOB"],
  "fail-on": ["The mildest finding that fails the run: error (default), warning or note", "SEVERITY"],
  "allow-empty": ["Do not fail if there is nothing to check"],
  "accept-file": ["Findings to accept, a line each: RULE PLACE: REASON", "FILE"],
  "sarif-file": ["Also write the findings there, as SARIF", "FILE"],
  json: ["Print the result as JSON"]
};
var check = {
  name: "check",
  summary: "Say what CI jobs can reach, and what is wrong or unsafe in trusts and policies.",
  usage: "[PATH...] [flags]",
  flags: FLAGS2,
  takesPaths: true,
  repeatable: ["policy", "trust", "exclude"],
  notes: `A PATH is a folder, or a file of Terraform, JSON, YAML, Markdown or text; "-" is stdin.
${ADMIN_NOTES}
It exits with 1 if it finds an error, or finds nothing to check.

Examples:
  oci-rpst check .
  terraform show -json plan.out | oci-rpst check -
  oci-rpst check --policy policy.txt --trust trust.json --claims claims.json
  oci-rpst check --tenancy-policies --domain-url "$DOMAIN_URL" --oci-profile DEFAULT`,
  run: run2
};
async function run2(inputs, paths) {
  const json = readFlag(inputs, "json");
  const sarifFile = readPath(inputs, "sarif-file");
  if (paths.includes("")) {
    throw badInput("A path", "is empty. Check the variable that gives it.");
  }
  const targets = [
    ...paths.map((path) => ({ path })),
    ...["policy", "trust"].flatMap((holds) => readLines(inputs, holds).map((path) => ({ path, holds })))
  ];
  const options = {
    ...readCheckOptions(inputs),
    claims: readJobClaims(inputs)
  };
  const reading = await readPaths(targets, options.excludedGlobs);
  await readLive(inputs, targets, reading.found);
  const report = judge2(reading, options);
  if (sarifFile) {
    writeSarif(sarifFile, report, process.env.GITHUB_WORKSPACE || ".");
  }
  if (json) {
    printJson(report);
  } else {
    print(formatReport(report, { hasColour: hasColour() }));
  }
  return failsRun(report, options) ? 1 : 0;
}
async function readLive(inputs, targets, found) {
  const hasDomain = readLine(inputs, "domain-url") !== void 0;
  const wantsTenancy = readFlag(inputs, "tenancy-policies");
  const hasOtherWork = targets.length > 0 || wantsTenancy;
  if (!hasDomain && !hasOtherWork) {
    throw badInput("check", 'has nothing to check. Give a path such as ".", --tenancy-policies or --domain-url.');
  }
  const newTask = taskStarter(inputs);
  if (wantsTenancy) {
    await readPolicies(inputs, newTask, found);
  }
  const hasTrustFile = targets.some(({ holds }) => holds === "trust");
  const isLive = !hasTrustFile && (hasAdminAccess(inputs) || !hasOtherWork) && (hasDomain || !wantsTenancy);
  if (hasDomain && !isLive) {
    log.warn(
      "The identity domain was not read. To read its trusts, give admin access such as --oci-profile, and leave out --trust."
    );
  }
  if (wantsTenancy && !hasDomain && found.trusts.length === 0) {
    log.info("Only the policies were read. To check the trusts too, add --domain-url.");
  }
  if (!isLive) {
    return;
  }
  const api = await connectAdmin(inputs, readDomainUrl(inputs), newTask);
  const before = found.trusts.length;
  await readLiveTrusts(api, found);
  if (wantsTenancy) {
    await readDomainGroups(api, found);
  }
  if (found.trusts.length > before) {
    return;
  }
  throw new Failure("trust-not-found", 'The domain has no trust, so no job can log in. "oci-rpst setup" makes one.');
}
async function readPolicies(inputs, newTask, found) {
  const profile = readOciProfile(inputs);
  if (!profile) {
    throw badInput(
      "--tenancy-policies",
      "needs --oci-profile, because policies can be read only with a signed request. Add that flag."
    );
  }
  const progress = (done, all) => showProgress(`Read ${done} of ${all} compartments`);
  await readTenancy2(await new IdentityApi(profile.signer(), newTask).inHomeRegion(), found, progress).finally(
    () => showProgress("")
  );
}

// src/base/programs.ts
function executableName(name) {
  return process.platform === "win32" ? `${name}.exe` : name;
}
function findOnPath(name) {
  return findAllOnPath(name)[0];
}
function findAllOnPath(name) {
  return (process.env.PATH ?? "").split(import_node_path.delimiter).filter((folder) => (0, import_node_path.isAbsolute)(folder)).map((folder) => (0, import_node_path.join)(folder, executableName(name))).filter(isExecutable);
}
function isExecutable(file) {
  try {
    (0, import_node_fs.accessSync)(file, import_node_fs.constants.X_OK);
    return (0, import_node_fs.statSync)(file).isFile();
  } catch {
    return false;
  }
}

// src/handoff/docker/command.ts
var REGISTRY_USERNAME = "BEARER_TOKEN";
var COMMAND_MS = 3e4;
var KEYCHAIN_MS = 5e3;
var SHORTEST_LIMIT_MS = 1e3;
function dockerLogin(docker, host, password, limitMs = COMMAND_MS) {
  const args = ["login", host, "--username", REGISTRY_USERNAME, "--password-stdin"];
  return runDocker(docker, { args, input: password, limitMs: Math.min(limitMs, COMMAND_MS) });
}
async function dockerLogout(docker, host) {
  await runDocker(docker, { args: ["logout", host], input: "", limitMs: COMMAND_MS });
}
async function canLoadConfig(docker) {
  const said = await runDocker(docker, { args: ["--version"], input: "", limitMs: COMMAND_MS });
  return !said.includes("config file");
}
async function listKeychain(helper, env) {
  const answer = await askKeychain(helper, "list", "", env);
  return answer === void 0 ? void 0 : parseObject(answer) ?? {};
}
async function askKeychain(helper, action, input, env) {
  const program = findOnPath(`docker-credential-${helper}`);
  if (program === void 0) {
    return void 0;
  }
  const { status, stdout } = await run3(program, { args: [action], input, limitMs: KEYCHAIN_MS }, env);
  return status === 0 ? stdout : void 0;
}
async function runDocker({ config, env }, invocation) {
  const program = findOnPath("docker");
  if (program === void 0) {
    throw new Failure("docker-failed", "Docker is no longer on the PATH. Check whether a step changed the PATH.");
  }
  const result = await run3(program, invocation, { ...env, DOCKER_CONFIG: config ?? env.DOCKER_CONFIG });
  if (result.status === 0) {
    return result.stderr.trim();
  }
  const said = result.stderr?.trim() || messageOf(result.error ?? "no message");
  throw new Failure(
    "docker-failed",
    `"docker ${invocation.args.slice(0, 2).join(" ")}" failed: ${quote(said)}. Check that Docker can reach the host, and that its credential helper works on this runner.`,
    { cause: result.error ?? said }
  );
}
async function run3(program, invocation, env) {
  const { spawnSync: spawnSync2 } = await Promise.resolve().then(() => __toESM(require("node:child_process")));
  return spawnSync2(program, invocation.args, {
    input: invocation.input,
    env: withoutSecrets(env),
    encoding: "utf8",
    timeout: Math.max(SHORTEST_LIMIT_MS, Math.ceil(invocation.limitMs)),
    killSignal: "SIGKILL"
  });
}

// src/handoff/docker/config.ts
function readDockerConfig(folder) {
  const parsed = ifPossible(() => parseConfig2(readIfThere((0, import_node_path.join)(folder, "config.json")) ?? ""));
  const settings = parsed ?? {};
  return {
    settings,
    auths: isObject(settings.auths) ? settings.auths : {},
    credHelpers: isObject(settings.credHelpers) ? settings.credHelpers : {},
    credsStore: asString(settings.credsStore),
    isBroken: parsed === void 0
  };
}
function parseConfig2(text) {
  return text.trim() === "" ? {} : parseObject(text);
}
function hostOf2(address) {
  return address.replace(/^https?:\/\//, "").split("/")[0] ?? "";
}

// src/handoff/sharing/job.ts
function isSameJob(folder, other) {
  return (0, import_node_path.dirname)(folder) === (0, import_node_path.dirname)(other);
}

// src/handoff/sharing/liveness.ts
var DEAD_AFTER_MS = 10 * 6e4;
function cannotSign(folder) {
  try {
    (0, import_node_fs.statSync)(filesIn(folder).key);
    return isDead(folder);
  } catch (error) {
    return errnoOf(error) === "ENOENT";
  }
}
function isDead(folder) {
  try {
    const { token } = filesIn(folder);
    return (0, import_node_fs.statSync)(token).isFile() && Date.now() > expiryOf((0, import_node_fs.readFileSync)(token, "utf8")) + DEAD_AFTER_MS;
  } catch (error) {
    return errnoOf(error) === "ENOENT";
  }
}

// src/handoff/sharing/draft.ts
var DRAFT_INFIX = ".oci-rpst-draft-";
function withDraft(file, { content, original }, use) {
  const folder = `${file}${DRAFT_INFIX}${process.pid}-${Math.random().toString(36).slice(2)}`;
  const path = (0, import_node_path.join)(folder, "new");
  (0, import_node_fs.mkdirSync)(folder, { mode: 448 });
  try {
    writeNewFile(path, content, original);
    return use({ folder, path, content, original });
  } finally {
    (0, import_node_fs.rmSync)(folder, { recursive: true, force: true });
  }
}
function writeNewFile(path, content, original) {
  const descriptor = (0, import_node_fs.openSync)(path, "wx", 384);
  try {
    (0, import_node_fs.writeFileSync)(descriptor, content);
    if (original) {
      copyOwnerAndMode(original, descriptor);
    }
    (0, import_node_fs.fsyncSync)(descriptor);
  } catch (error) {
    (0, import_node_fs.rmSync)(path, { force: true });
    throw error;
  } finally {
    (0, import_node_fs.closeSync)(descriptor);
  }
}
function copyOwnerAndMode({ uid, gid, mode }, descriptor) {
  if (process.getuid?.() === 0) {
    (0, import_node_fs.fchownSync)(descriptor, uid, gid);
  } else if (process.getgroups?.().includes(gid)) {
    (0, import_node_fs.fchownSync)(descriptor, -1, gid);
  }
  (0, import_node_fs.fchmodSync)(descriptor, mode & 511);
}

// src/handoff/sharing/lock.ts
var STALE_LOCK_MS = 5e3;
function lockOf(file) {
  return `${file}.oci-rpst-lock`;
}
function takeLock(file, draft) {
  try {
    (0, import_node_fs.linkSync)(draft.path, lockOf(file));
  } catch (error) {
    if (isLostRace(error)) {
      throw error;
    }
    writeNewFile(lockOf(file), draft.content, draft.original);
  }
}
function holdsLock(file, draft) {
  return readIfPossible(lockOf(file), "latin1") === draft.content.toString("latin1");
}
function releaseLock(file, draft) {
  if (holdsLock(file, draft)) {
    (0, import_node_fs.rmSync)(lockOf(file), { force: true });
  }
}
function isLockFree(file) {
  const found = (0, import_node_fs.lstatSync)(lockOf(file), { throwIfNoEntry: false });
  if (found === void 0) {
    return true;
  }
  if (!found.isFile()) {
    throw lockInTheWay(file);
  }
  if (!isStale(found)) {
    return false;
  }
  unlessRaceIsLost(() => (0, import_node_fs.unlinkSync)(lockOf(file)));
  return true;
}
function clearLeftovers(file) {
  ifPossible(() => {
    const drafts = (0, import_node_fs.readdirSync)((0, import_node_path.dirname)(file)).filter((name) => name.startsWith(`${(0, import_node_path.basename)(file)}${DRAFT_INFIX}`)).map((name) => (0, import_node_path.join)((0, import_node_path.dirname)(file), name));
    for (const draft of drafts.filter((path) => isStale((0, import_node_fs.lstatSync)(path)))) {
      (0, import_node_fs.rmSync)(draft, { recursive: true, force: true });
    }
    isLockFree(file);
  });
}
function lockInTheWay(file) {
  return new Failure("write-failed", `${quote(lockOf(file))} is in the way. If no other login is running, delete it.`);
}
function isStale({ mtimeMs }) {
  return Math.abs(Date.now() - mtimeMs) > STALE_LOCK_MS;
}
function isLostRace(error) {
  return ["ENOENT", "EEXIST"].includes(errnoOf(error));
}
function unlessRaceIsLost(step) {
  try {
    return step();
  } catch (error) {
    if (isLostRace(error)) {
      return void 0;
    }
    throw error;
  }
}

// src/handoff/sharing/open-files.ts
var POLL_MS = 20;
var OPEN_FILE_MS = 8e3;
var IN_USE = ["EPERM", "EACCES", "EBUSY", "ENOTEMPTY"];
function retryWhileOpen(change) {
  const giveUpAt = Date.now() + OPEN_FILE_MS;
  return retryingSync(() => {
    try {
      return change();
    } catch (error) {
      if (process.platform !== "win32" || !IN_USE.includes(errnoOf(error))) {
        throw error;
      }
      if (Date.now() > giveUpAt) {
        const advice = "Another program has the file open, or this user may not change it. Close that program.";
        throw new Failure("write-failed", `A file could not be changed: ${messageOf(error)}. ${advice}`);
      }
      return new Retry(POLL_MS);
    }
  });
}

// src/handoff/sharing/rewrite.ts
var POLL_MS2 = 20;
var IN_PLACE_WRITE_MS = 2e3;
var MAX_TRIES = 3 * STALE_LOCK_MS / POLL_MS2;
function rewrite(file, edit2, recover = recoverIfEmpty) {
  clearLeftovers(file);
  keepTrying({ file, edit: edit2, recover });
}
function recoverIfEmpty(displaced, current) {
  return current?.length === 0 ? displaced : current;
}
function keepTrying(request2) {
  retryingSync((tries) => {
    if (tries > MAX_TRIES) {
      throw lockInTheWay(request2.file);
    }
    const isDone = retryWhileOpen(() => tryToRewrite(request2));
    return isDone ? void 0 : new Retry(POLL_MS2);
  });
}
function tryToRewrite(request2) {
  const { file, edit: edit2, recover } = request2;
  requirePlainFile(file);
  const before = readBytesIfThere(file);
  const after = edit2(before);
  if (isSame(before, after)) {
    return true;
  }
  const original = request2.original ?? (0, import_node_fs.lstatSync)(file, { throwIfNoEntry: false });
  const committed = isLockFree(file) && !mayBeHalfWritten(original) ? replace2({ file, before, after }, original) : void 0;
  if (committed === void 0) {
    return false;
  }
  const { displaced } = committed;
  if (isSame(displaced, before) && isSame(readBytesIfThere(file), after)) {
    return true;
  }
  const putBack = (current) => isSame(current, after) ? displaced : recover(displaced, current);
  keepTrying({ file, edit: putBack, recover, original });
  return false;
}
function mayBeHalfWritten(file) {
  return file?.size === 0 && Math.abs(Date.now() - file.mtimeMs) < IN_PLACE_WRITE_MS;
}
function replace2(change, original) {
  const { file, before, after } = change;
  (0, import_node_fs.mkdirSync)((0, import_node_path.dirname)(file), { recursive: true, mode: 448 });
  const content = after ?? before ?? Buffer.alloc(0);
  return unlessRaceIsLost(() => withDraft(file, { content, original }, (draft) => lockAndCommit(change, draft)));
}
function lockAndCommit(change, draft) {
  const { file, before } = change;
  const oldFile = before && process.platform !== "win32" ? (0, import_node_fs.openSync)(file, "r") : void 0;
  try {
    if (!isUnchanged(change)) {
      return void 0;
    }
    takeLock(file, draft);
    return commit(change, draft, () => oldFile === void 0 ? before : (0, import_node_fs.readFileSync)(oldFile));
  } finally {
    if (oldFile !== void 0) {
      (0, import_node_fs.closeSync)(oldFile);
    }
  }
}
function commit(change, draft, readOldFile) {
  const { file, after } = change;
  let isLockUsedUp = false;
  try {
    if (!isUnchanged(change) || !holdsLock(file, draft)) {
      return void 0;
    }
    if (after === void 0) {
      const captured = (0, import_node_path.join)(draft.folder, "old");
      (0, import_node_fs.renameSync)(file, captured);
      return { displaced: readBytesIfThere(captured) ?? readOldFile() };
    }
    (0, import_node_fs.renameSync)(lockOf(file), file);
    isLockUsedUp = true;
    return { displaced: readOldFile() };
  } finally {
    if (!isLockUsedUp) {
      releaseLock(file, draft);
    }
  }
}
function isUnchanged({ file, before }) {
  return isSame(readBytesIfThere(file), before);
}
function isSame(one, other) {
  return one && other ? one.equals(other) : one === other;
}
function requirePlainFile(file) {
  const folder = (0, import_node_fs.lstatSync)((0, import_node_path.dirname)(file), { throwIfNoEntry: false });
  const found = (0, import_node_fs.lstatSync)(file, { throwIfNoEntry: false });
  if (folder?.isSymbolicLink() || found?.isSymbolicLink()) {
    const problem = "is or lies in a symbolic link, which could send the write elsewhere";
    throw new Failure("write-failed", `${quote(file)} ${problem}. Remove the link, or give the real path.`);
  }
  if (found && !found.isFile()) {
    throw new Failure("write-failed", `${quote(file)} is a folder or a device. Give the path of a file.`);
  }
}

// src/handoff/sharing/docker-claims.ts
var CLAIMS_FILE = "oci-rpst-claims.json";
function readHostClaims(config) {
  return (0, import_node_fs.existsSync)(config) ? parseClaims2(readIfThere((0, import_node_path.join)(config, CLAIMS_FILE))) : [];
}
function claimedHosts(config, folder) {
  return readHostClaims(config).find(({ owner }) => owner === folder)?.hosts ?? [];
}
function claimHosts(config, claim) {
  let isFree = false;
  changeClaims(config, (claims) => {
    isFree = claims.every(({ owner }) => isSameJob(owner, claim.owner) || isDead(owner));
    const withoutOurHosts = ({ owner, hosts }) => ({
      owner,
      hosts: isDead(owner) ? hosts.filter((host) => !claim.hosts.includes(host)) : hosts
    });
    return isFree ? [...claims.map(withoutOurHosts), claim] : claims;
  });
  return isFree;
}
function releaseClaim(config, folder) {
  if (claimedHosts(config, folder).length > 0) {
    changeClaims(config, (claims) => claims.filter(({ owner }) => owner !== folder));
  }
}
function changeClaims(config, change) {
  rewrite((0, import_node_path.join)((0, import_node_fs.realpathSync)(config), CLAIMS_FILE), (content) => {
    const claims = change(parseClaims2(content?.toString())).filter(({ hosts }) => hosts.length > 0);
    const hostsByOwner = Object.fromEntries(claims.map(({ owner, hosts }) => [owner, hosts]));
    return claims.length === 0 ? void 0 : Buffer.from(JSON.stringify(hostsByOwner));
  });
}
function parseClaims2(text = "") {
  return Object.entries(parseObject(text) ?? {}).map(([owner, hosts]) => ({
    owner,
    hosts: asArray(hosts).map(String)
  }));
}

// src/handoff/docker/users.ts
var MACHINE_KEYCHAINS = ["osxkeychain", "wincred", "pass", "secretservice"];
async function loggedInUsers(config, env) {
  const users = /* @__PURE__ */ new Map();
  for (const [address, entry] of Object.entries(config.auths)) {
    users.set(hostOf2(address), userOf(entry));
  }
  for (const keychain of keychainsOf(config)) {
    const listed = await listKeychain(keychain, env);
    if (listed === void 0) {
      return void 0;
    }
    for (const [address, user] of Object.entries(listed)) {
      users.set(hostOf2(address), String(user));
    }
  }
  return users;
}
async function keychainsByAddress(config, env) {
  const helpers = {};
  const marked = Object.keys(config.auths).filter((address) => userOf(config.auths[address]) === "");
  for (const keychain of keychainsOf(config)) {
    const listed = Object.keys(await listKeychain(keychain, env) ?? {});
    for (const address of [...marked, ...listed]) {
      helpers[address] = keychain;
      helpers[hostOf2(address)] = keychain;
    }
  }
  return helpers;
}
function isAnotherUser(name) {
  return name !== void 0 && name !== "" && name !== REGISTRY_USERNAME;
}
function keychainsOf({ auths, credHelpers, credsStore }) {
  if (credsStore !== void 0) {
    return [credsStore];
  }
  const isBlank = Object.keys({ ...auths, ...credHelpers }).length === 0;
  return isBlank ? MACHINE_KEYCHAINS.filter((name) => findOnPath(`docker-credential-${name}`)) : [];
}
function userOf(entry) {
  const auth = isObject(entry) ? asString(entry.auth) : void 0;
  const userAndPassword = Buffer.from(auth ?? "", "base64").toString();
  return userAndPassword.split(":")[0] ?? "";
}

// src/handoff/docker/logout.ts
async function logDockerOut(docker, host, folder) {
  if (!hasClaim(docker, host, folder) || await hasAnotherUser(docker, host)) {
    return;
  }
  await dockerLogout(docker, host);
  if (await stillHasPassword(docker, host)) {
    throw new Error(`Docker's store kept the password. Unlock its keychain, and run "docker logout ${host}".`);
  }
  await handBack(docker, host, folder);
}
function hasClaim({ config }, host, folder) {
  return config === void 0 || claimedHosts(config, folder).includes(host);
}
async function hasAnotherUser({ config, env }, host) {
  if (config === void 0) {
    return false;
  }
  const users = await loggedInUsers(readDockerConfig(config), env);
  return isAnotherUser(users?.get(host));
}
async function stillHasPassword({ config, env }, host) {
  const stored = config === void 0 ? void 0 : readDockerConfig(config);
  if (stored === void 0 || !(host in stored.auths)) {
    return false;
  }
  const users = await loggedInUsers(stored, env);
  return users === void 0 || users.get(host) === REGISTRY_USERNAME;
}
async function handBack(docker, host, folder) {
  const password = loginsIn((0, import_node_path.dirname)(folder)).filter((other) => other !== folder && hasClaim(docker, host, other)).map((other) => passwordOf(other, host)).find(Boolean);
  if (password !== void 0) {
    await dockerLogin(docker, host, protect(password));
  }
}
function passwordOf(folder, host) {
  return asString(parseObject(readIfThere(filesIn(folder).docker) ?? "")?.[host]);
}

// src/handoff/docker/keychain-logout.ts
async function removeFromKeychains({ config, env }, login2) {
  const password = passwordOf(login2.folder, login2.host);
  if (config === void 0 || password === void 0) {
    return;
  }
  for (const keychain of /* @__PURE__ */ new Set([login2.keychain, readDockerConfig(config).credsStore])) {
    if (keychain !== void 0 && !await eraseIfOurs(keychain, login2.host, password, env)) {
      throw new Error(
        `${quote(`docker-credential-${keychain}`)} failed, so its keychain may still hold the password. Unlock that keychain, and delete its entry for ${login2.host}.`
      );
    }
  }
}
async function eraseIfOurs(keychain, host, password, env) {
  const listed = await listKeychain(keychain, env);
  if (listed === void 0) {
    return false;
  }
  const hasJobLogin = Object.entries(listed).some(
    ([address, user]) => hostOf2(address) === host && user === REGISTRY_USERNAME
  );
  if (!hasJobLogin) {
    return true;
  }
  const answer = await askKeychain(keychain, "get", host, env);
  if (answer === void 0) {
    return false;
  }
  const isOurs = parseObject(answer)?.Secret === password;
  return !isOurs || await askKeychain(keychain, "erase", host, env) !== void 0;
}

// src/handoff/mirrors/links.ts
var MIRROR_FOLDER = /^\.oci-rpst-links-[0-9a-f]{16}$/;
function mirrorFolders(originals, mirror, own) {
  (0, import_node_fs.mkdirSync)(mirror, { mode: 448 });
  const realMirror = (0, import_node_fs.realpathSync)(mirror);
  for (const original of originals) {
    ifPossible(() => linkEntries((0, import_node_fs.realpathSync)(original), realMirror, own, realMirror));
  }
}
function linkEntries(original, folder, own, mirror) {
  for (const name of (0, import_node_fs.readdirSync)(original).filter((entry) => !own.test(entry) && !MIRROR_FOLDER.test(entry))) {
    ifPossible(() => linkEntry((0, import_node_path.join)(original, name), (0, import_node_path.join)(folder, name), mirror));
  }
}
function linkEntry(target, link2, mirror) {
  const isFolder = (0, import_node_fs.statSync)(target).isDirectory();
  if (!isFolder || !isInside(mirror, import_node_fs.realpathSync.native(target))) {
    (0, import_node_fs.symlinkSync)(target, link2, isFolder ? "junction" : "file");
  } else if (isInside(mirror, target)) {
    (0, import_node_fs.mkdirSync)(link2, { mode: 448 });
    linkEntries(target, link2, MIRROR_FOLDER, mirror);
  }
}
function removeLinks(folder) {
  for (const entry of (0, import_node_fs.readdirSync)(folder, { withFileTypes: true })) {
    if (entry.isSymbolicLink()) {
      (0, import_node_fs.unlinkSync)((0, import_node_path.join)(folder, entry.name));
    } else if (entry.isDirectory()) {
      removeLinks((0, import_node_path.join)(folder, entry.name));
    }
  }
}

// src/handoff/mirrors/folder.ts
var OWNER_FILE = "login";
function planMirrorFolder(login2, id, env) {
  const jobFolders = [(0, import_node_path.dirname)(login2), env.RUNNER_TEMP, env.GITHUB_WORKSPACE];
  const isOutsideJob = (path) => !jobFolders.some((folder) => folder && isInside(realPathOf(path), realPathOf(folder)));
  const parent = [(0, import_node_path.resolve)((0, import_node_os.tmpdir)()), "/tmp"].find((path) => isOutsideJob(path) && isWritableFolder(path));
  return (0, import_node_path.join)(parent ?? login2, `.oci-rpst-links-${id}`);
}
function isWritableFolder(folder) {
  try {
    (0, import_node_fs.accessSync)(folder, import_node_fs.constants.W_OK);
    return (0, import_node_fs.statSync)(folder).isDirectory();
  } catch {
    return false;
  }
}
function ensureMirrorFolder(mirrors, login2) {
  if (!isOwnFolder(mirrors)) {
    (0, import_node_fs.mkdirSync)(mirrors, { mode: 448 });
    (0, import_node_fs.writeFileSync)((0, import_node_path.join)(mirrors, OWNER_FILE), login2, NEW_PRIVATE_FILE);
  }
}
function removeMirrorFolder(mirrors) {
  if (!MIRROR_FOLDER.test((0, import_node_path.basename)(mirrors))) {
    throw new Error(`${mirrors} is not a folder of a login's links`);
  }
  if (isOwnFolder(mirrors)) {
    removeLinks(mirrors);
    retryWhileOpen(() => (0, import_node_fs.rmSync)(mirrors, { recursive: true, force: true }));
  }
}
function removeDeadMirrors(parent) {
  for (const name of (0, import_node_fs.readdirSync)(parent).filter((entry) => MIRROR_FOLDER.test(entry))) {
    const login2 = readIfPossible((0, import_node_path.join)(parent, name, OWNER_FILE));
    if (login2 !== "" && !(0, import_node_fs.existsSync)(login2)) {
      removeMirrorFolder((0, import_node_path.join)(parent, name));
    }
  }
}
function isOwnFolder(path) {
  const found = (0, import_node_fs.lstatSync)(path, { throwIfNoEntry: false });
  return found?.isDirectory() === true && found.uid === (process.getuid?.() ?? found.uid);
}

// src/handoff/profiles/removal.ts
function planRemoval(config, author) {
  const own = config.profiles.find(({ owner }) => owner === author.owner);
  const namingOurFiles = config.settings.filter(({ value }) => loginFolderOf(value) === author.owner);
  const headless = own ? [] : findHeadless(config, author);
  const elsewhere = [...namingOurFiles, ...headless];
  const fromOwn = own ? planOwnProfile(own, config, author) : { deleted: [], orphaned: [], remnants: [] };
  const others = config.profiles.filter((profile) => profile !== own);
  return {
    deleted: [...fromOwn.deleted, ...linesOf(elsewhere)],
    orphaned: fromOwn.orphaned,
    remnants: [...fromOwn.remnants, ...others.flatMap((profile) => remnantOf(profile, elsewhere, config, author))]
  };
}
function planOwnProfile(own, { profiles }, author) {
  const ours = own.settings.filter((setting) => isAsWritten(setting, author));
  const theirs = own.settings.filter((setting) => !ours.includes(setting));
  const heirs = own.name === "DEFAULT" ? profiles.filter(({ owner }) => owner === void 0) : [];
  const isInherited = theirs.some(({ key }) => heirs.some((heir) => settingOf(heir, key) === void 0));
  if (!isInherited) {
    return { deleted: [own.line, ...linesOf(ours)], orphaned: linesOf(theirs), remnants: [] };
  }
  const remnant = { kind: "inherited", name: own.name, keys: keysOf2(theirs) };
  return { deleted: linesOf(ours), orphaned: [], remnants: [remnant] };
}
function isAsWritten({ key, value }, { owner, written }) {
  if (loginFolderOf(value) === owner) {
    return true;
  }
  return OUR_KEYS.includes(key) && (written === void 0 || written.values[key] === fromBytes(value));
}
function findHeadless(config, author) {
  const frame = config.frames.find(({ owner }) => owner === author.owner);
  const opening = frame ? ourSettingsFrom(frame.begin + 1, config.settings) : [];
  return opening.length > 0 ? opening : findByRecord(config, author);
}
function ourSettingsFrom(line, settings) {
  const setting = settings.find((candidate) => candidate.line === line && OUR_KEYS.includes(candidate.key));
  return setting ? [setting, ...ourSettingsFrom(line + 1, settings)] : [];
}
function findByRecord({ profiles }, author) {
  const fingerprint = author.written?.values.fingerprint;
  const host = profiles.find(
    (profile) => signerOf(profile) === author.owner && settingOf(profile, "fingerprint") === fingerprint
  );
  if (host === void 0 || fingerprint === void 0) {
    return [];
  }
  const ours = host.settings.filter((setting) => isAsWritten(setting, author));
  return OUR_KEYS.flatMap((key) => ours.findLast((setting) => setting.key === key) ?? []);
}
function remnantOf(profile, deleted, { frames }, author) {
  const keys = keysOf2(profile.settings.filter((setting) => deleted.includes(setting)));
  const opensFrame = frames.some(({ owner, begin }) => owner === author.owner && begin === profile.line - 1);
  const wasOurs = author.written ? profile.name === author.written.name : opensFrame;
  return keys.length === 0 ? [] : [{ kind: wasOurs ? "taken-over" : "borrowed", name: profile.name, keys }];
}
function linesOf(settings) {
  return settings.map(({ line }) => line);
}
function keysOf2(settings) {
  return [...new Set(settings.map(({ key }) => key))].filter((key) => key !== "");
}
function describeRemnant({ kind, name, keys }, file) {
  const list2 = keys.join(", ");
  const descriptions = {
    borrowed: `The login did not write [${name}] in ${file}, so that profile stays. The login's ${list2} went from it.`,
    "taken-over": `A step has given [${name}] another key, so it stays. It no longer names the session token.`,
    inherited: `[${name}] stays in ${file} with the ${list2} that a step set, because other profiles inherit from it. While it is there, a login to that file needs another profile name.`
  };
  return descriptions[kind];
}

// src/handoff/profiles/config-text.ts
var ORPHAN = "# Was in a profile of oci-rpst: ";
function addSection(text, section) {
  return append(shadowEarlierLogin(text, section.name), section, "");
}
function removeSection(text, author) {
  return reviveEarlierLogins(removeTraces(text, author));
}
function withoutOurSections(text) {
  return withoutLogins(text, ownersIn(text));
}
function withoutLogins(text, owners) {
  return owners.reduce((rest, owner) => removeTraces(rest, { owner }), text);
}
function isLeftEmpty(text) {
  return splitLines(text).every((line) => contentOf(line) === "" || line.startsWith(ORPHAN));
}
function append(text, { name, owner, created, values }, prefix) {
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const body = [`[${name}]`, ...Object.entries(values).map(([key, value]) => `${key}=${value}`)];
  if (created !== void 0) {
    body.push(`${CREATED}${created}`);
  }
  const lines = [`${BEGIN}${owner}`, ...body.map((line) => `${prefix}${line}`), END];
  const lead = text.endsWith("\r") ? "\r\n" : lineEnd;
  return `${text}${text === "" ? "" : lead}${toBytes(lines.join(lineEnd))}${lineEnd}`;
}
function shadowEarlierLogin(text, name) {
  const { profiles, frames } = parseConfig(text);
  const earlier = profiles.find((profile) => profile.name === name && profile.owner !== void 0);
  const owner = earlier?.owner;
  if (earlier === void 0 || owner === void 0) {
    return text;
  }
  const ours = earlier.settings.filter(({ key }) => OUR_KEYS.includes(key));
  const values = Object.fromEntries(ours.map(({ key, value }) => [key, fromBytes(value)]));
  const created = frames.find((frame) => frame.owner === owner)?.created;
  return append(removeTraces(text, { owner }), { name, owner, created, values }, SHADOW);
}
function reviveEarlierLogins(text) {
  const { lines, profiles, frames } = parseConfig(text);
  const inForce = new Set(profiles.map(({ name }) => name));
  for (const { shadowedName, shadowed } of frames.toReversed()) {
    if (shadowedName !== void 0 && !inForce.has(shadowedName)) {
      inForce.add(shadowedName);
      editLines(lines, shadowed, (line) => line.replace(SHADOW, ""));
    }
  }
  return lines.join("");
}
function removeTraces(text, author) {
  const config = parseConfig(text, author);
  const { lines, frames } = config;
  const { deleted, orphaned } = planRemoval(config, author);
  editLines(lines, orphaned, (line) => `${ORPHAN}${line}`);
  editLines(lines, deleted, () => "");
  for (const frame of frames.filter(({ owner }) => owner === author.owner)) {
    removeFrame(lines, frame);
  }
  return lines.join("");
}
function removeFrame(lines, { begin, comments }) {
  editLines(lines, [begin, ...comments], () => "");
  const previous = lines[begin - 1];
  const next = lines.slice(begin).find((line) => line !== "") ?? "";
  const isBlank = (line) => line.replace(LINE_END, "") === "";
  if (previous !== void 0 && (isBlank(previous) || isBlank(next))) {
    lines[begin - 1] = previous.replace(LINE_END, "");
  }
}
function editLines(lines, numbers, edit2) {
  for (const number of numbers) {
    lines[number] = edit2(lines[number] ?? "");
  }
}

// src/handoff/mirrors/snapshot.ts
var MAX_DEPTH2 = 4;
var MAX_PATHS = 200;
var MAX_KEY_BYTES = 16 * 1024;
var SSH_FOLDER = ".ssh";
var RSA_KEY = /^-----BEGIN (RSA |ENCRYPTED )?PRIVATE KEY-----/m;
function terraformHomeIn(mirrors) {
  return (0, import_node_path.join)(mirrors, "terraform");
}
function takeSnapshot(mirrors, homes) {
  const snapshot = { homes, entries: entriesOf2(homes), profiles: userProfilesIn(homes) };
  (0, import_node_fs.writeFileSync)((0, import_node_path.join)(mirrors, "snapshot.json"), JSON.stringify(snapshot), NEW_PRIVATE_FILE);
  return snapshot.profiles;
}
function readSnapshot(mirrors) {
  return parseObject(readIfPossible((0, import_node_path.join)(mirrors, "snapshot.json")));
}
function findUnseenCredentials(mirrors) {
  const snapshot = readSnapshot(mirrors);
  if (snapshot === void 0 || !(0, import_node_fs.existsSync)(terraformHomeIn(mirrors))) {
    return void 0;
  }
  const newEntries = entriesOf2(snapshot.homes).filter((entry) => !snapshot.entries.includes(entry));
  const keys = newEntries.filter((entry) => (0, import_node_path.basename)(entry) !== SSH_FOLDER).flatMap(keysIn);
  const profiles = changedProfiles(snapshot).map((name) => `the profile [${name}] in ~/.oci/config`);
  const unseen = [...profiles, ...new Set(keys)];
  if (unseen.length === 0) {
    return void 0;
  }
  return `After the login, a step wrote ${unseen.slice(0, 5).join(", ")}. Terraform's "~" did not lead there, so if Terraform was to use that, it may have signed as the login instead. Write it before the login, or see ` + docsUrl("recipes.md#a-step-with-its-own-api-key");
}
function changedProfiles({ homes, profiles }) {
  const before = readProfiles(profiles);
  const describe2 = (values = /* @__PURE__ */ new Map()) => JSON.stringify([...values].sort());
  return [...readProfiles(userProfilesIn(homes))].filter(([name, values]) => describe2(values) !== describe2(before.get(name))).map(([name]) => name);
}
function userProfilesIn(homes) {
  const texts = homes.map((home) => withoutOurSections(readIfPossible(filesIn(home).config, "latin1")));
  return texts.find((text) => text.trim() !== "")?.replace(BOM, "") ?? "";
}
function entriesOf2(homes) {
  return homes.flatMap((home) => [...listIfPossible(home), ...listIfPossible((0, import_node_path.join)(home, ".oci"))]);
}
function keysIn(entry) {
  const paths = [entry];
  let level = [entry];
  for (let depth = 0; depth < MAX_DEPTH2; depth++) {
    level = level.flatMap(listIfPossible).slice(0, MAX_PATHS - paths.length);
    paths.push(...level);
  }
  return paths.filter(isKey);
}
function isKey(path) {
  const found = ifPossible(() => (0, import_node_fs.statSync)(path));
  return found !== void 0 && found.size < MAX_KEY_BYTES && RSA_KEY.test(readIfPossible(path));
}
function listIfPossible(folder) {
  const names = ifPossible(() => (0, import_node_fs.readdirSync)(folder)) ?? [];
  return names.filter((name) => !/^\.?oci-rpst-/.test(name)).map((name) => (0, import_node_path.join)(folder, name));
}

// src/handoff/profiles/config-file.ts
function readConfig(file) {
  requirePlainFile(file);
  return decodeConfig(readBytesIfThere(file), file);
}
function decodeConfig(content, file) {
  if (content?.includes(0)) {
    throw new Failure("bad-file", `${quote(file)} is UTF-16 or binary; OCI clients cannot read it. Save it as UTF-8.`);
  }
  return content?.toString("latin1") ?? "";
}
function planEdit(file) {
  readConfig(file);
  let created;
  for (let path = file; !(0, import_node_fs.existsSync)(path) && path !== created; path = (0, import_node_path.dirname)(path)) {
    created = path;
  }
  return { file, created };
}
function addProfile(file, section) {
  const madeFolder = (0, import_node_fs.mkdirSync)((0, import_node_path.dirname)(file), { recursive: true, mode: 448 });
  const add = (content) => {
    const text = decodeConfig(content, file);
    if (ownersIn(text).includes(section.owner)) {
      return content;
    }
    refuseTakenName(text, section, file);
    const created = highestCreated(file, text, madeFolder ?? (content ? void 0 : file));
    return Buffer.from(addSection(text, { ...section, created }), "latin1");
  };
  rewrite(file, add, recoverConfig);
}
function removeProfile({ file, created: planned }, author) {
  let created = planned;
  let remnants = [];
  const remove2 = (content) => {
    const before = decodeConfig(content, file);
    const owners = [...ownersIn(before), ...ourProfiles(before, author).map(({ owner }) => owner)];
    if (!owners.includes(author.owner)) {
      return content;
    }
    const after = removeSection(before, author);
    created = highestCreated(file, before, planned ?? createdIfFrameIsLost(file, before, author.owner));
    remnants = planRemoval(parseConfig(before, author), author).remnants;
    return created !== void 0 && isLeftEmpty(after) ? void 0 : Buffer.from(after, "latin1");
  };
  rewrite(file, remove2, recoverConfig);
  removeEmptyFolders(file, created);
  return remnants;
}
function recoverConfig(displaced, current) {
  const now = current?.toString("latin1") ?? "";
  const earlier = displaced?.toString("latin1") ?? "";
  const notMissed = ownersIn(earlier).filter((owner) => ownersIn(now).includes(owner) || cannotSign(owner));
  const lost = withoutLogins(earlier, notMissed);
  if (isLeftEmpty(lost) || !isLeftEmpty(withoutOurSections(now))) {
    return current;
  }
  return Buffer.from(now === "" ? lost : `${lost}
${now}`, "latin1");
}
function createdIfFrameIsLost(file, text, owner) {
  return parseConfig(text).frames.some((frame) => frame.owner === owner) ? void 0 : file;
}
function removeEmptyFolders(file, highest = file) {
  for (let path = file; path.length > highest.length; path = (0, import_node_path.dirname)(path)) {
    try {
      (0, import_node_fs.rmdirSync)((0, import_node_path.dirname)(path));
    } catch (error) {
      if (errnoOf(error) !== "ENOENT") {
        return;
      }
    }
  }
}
function highestCreated(file, text, own) {
  return [own, ...parseConfig(text).frames.map(({ created }) => created)].filter((path) => path !== void 0 && file.startsWith(path)).sort()[0];
}
function refuseTakenName(text, { name, owner }, file) {
  const isOtherJobs = ourProfiles(text).some((other) => other.name === name && !isSameJob(other.owner, owner));
  if (!isOtherJobs && !theirProfileNames(text).includes(name)) {
    return;
  }
  throw new Failure(
    "profile-taken",
    `${quote(file)} has a profile [${name}] that ${isOtherJobs ? "another job is using" : "oci-rpst did not write"}. That profile is never overwritten. Set profile to another name, or choose another config-file.`
  );
}

// src/handoff/footprint.ts
function readSavedFootprint(folder) {
  return parseObject(readIfPossible(filesIn(folder).footprint)) ?? {};
}
function endLogin(footprint, log2, env) {
  const unseen = ifPossible(() => footprint.mirrors && findUnseenCredentials(footprint.mirrors));
  if (unseen) {
    log2.warn(unseen);
  }
  return removeFootprint(footprint, log2, env, async (docker, host, folder) => {
    await logDockerOut(docker, host, folder);
    await removeFromKeychains(docker, { host, folder, keychain: footprint.dockerKeychain });
  });
}
async function removeFootprint(footprint, log2, env, logOut = logDockerOut) {
  if (!FOLDER_NAME.test((0, import_node_path.basename)(footprint.folder))) {
    throw new Error(`${footprint.folder} is not the folder of a login`);
  }
  let isComplete2 = true;
  for (const { what, undo } of undoingsOf(footprint, log2, env, logOut)) {
    try {
      await undo();
    } catch (error) {
      isComplete2 = false;
      log2.warn(`Could not remove ${what}: ${messageOf(error)}`);
    }
  }
  return isComplete2;
}
function undoingsOf(footprint, log2, env, logOut) {
  const { folder, configs, dockerHosts, dockerConfig, mirrors } = footprint;
  const docker = { config: dockerConfig, env };
  return [
    { what: "the key", undo: () => retryWhileOpen(() => (0, import_node_fs.rmSync)(filesIn(folder).key, { force: true })) },
    ...configs.map((edit2) => ({
      what: `the profile from ${edit2.file}`,
      undo: () => removeOwnProfile(edit2, footprint, log2)
    })),
    ...dockerHosts.map((host) => ({
      what: `Docker's login to ${host}`,
      undo: () => logOut(docker, host, folder)
    })),
    { what: `the claim on ${dockerConfig}`, undo: () => dockerConfig && releaseClaim(dockerConfig, folder) },
    { what: `the links in ${mirrors}`, undo: () => mirrors && removeMirrorFolder(mirrors) },
    { what: folder, undo: () => removeLoginFolder(folder) }
  ];
}
function removeLoginFolder(folder) {
  if ((0, import_node_fs.existsSync)(folder)) {
    removeLinks(folder);
  }
  retryWhileOpen(() => (0, import_node_fs.rmSync)(folder, { recursive: true, force: true, maxRetries: 3 }));
}
function removeOwnProfile(edit2, { folder, profile }, log2) {
  const remnants = removeProfile(edit2, { owner: folder, written: profile });
  const takenOver = remnants.find(({ kind }) => kind === "taken-over");
  for (const remnant of remnants.filter((other) => other !== takenOver)) {
    log2.warn(describeRemnant(remnant, edit2.file));
  }
  if (takenOver) {
    throw new Error(describeRemnant(takenOver, edit2.file));
  }
}

// src/handoff/environment.ts
function loginVariables(context) {
  return {
    ...sdkVariables(context),
    ...cliVariables(context),
    ...terraformVariables(context),
    ...ansibleVariables(context),
    ...powerShellVariables(context)
  };
}
function goesThroughProfile({ session, location, env }) {
  return session.tokenType === "upst" || location.hasNamedProfiles || (env.OCI_CLI_PROFILE || "DEFAULT") !== "DEFAULT";
}
function sdkVariables({ session, location, isInline, env }) {
  const files = filesIn(location.folder);
  const resourcePrincipal = {
    OCI_RESOURCE_PRINCIPAL_VERSION: "2.2",
    OCI_RESOURCE_PRINCIPAL_RPST: isInline ? session.token : files.token,
    OCI_RESOURCE_PRINCIPAL_PRIVATE_PEM: isInline ? session.key.privatePem : files.key,
    OCI_RESOURCE_PRINCIPAL_REGION: session.region
  };
  const principal = session.tokenType === "rpst" ? resourcePrincipal : blankIfSet(Object.keys(resourcePrincipal), env);
  return { ...principal, OCI_CONFIG_FILE: files.config };
}
function cliVariables(context) {
  const { session, location, hasHomeConfig, env } = context;
  const profile = { OCI_CLI_CONFIG_FILE: location.configFile, OCI_CLI_PROFILE: location.profile };
  if (goesThroughProfile(context)) {
    return { OCI_CLI_AUTH: "security_token", ...profile, ...blankIfSet(["OCI_CLI_REGION"], env) };
  }
  const principal = { OCI_CLI_AUTH: "resource_principal", OCI_CLI_REGION: session.region };
  return hasHomeConfig || env.OCI_CLI_CONFIG_FILE ? { ...principal, ...profile } : principal;
}
function terraformVariables(context) {
  const { session, terraform, env } = context;
  const isThroughProfile = goesThroughProfile(context);
  const auth = isThroughProfile ? "SecurityToken" : "ResourcePrincipal";
  const profile = { OCI_CONFIG_FILE_PROFILE: terraform.profile, OCI_config_file_profile: terraform.profile };
  const common = {
    OCI_AUTH: auth,
    OCI_REGION: session.region,
    OCI_TENANCY_OCID: session.tenancy,
    OCI_auth: auth,
    OCI_region: session.region,
    OCI_tenancy_ocid: session.tenancy,
    TF_HOME_OVERRIDE: terraform.folder,
    OCI_HOME_OVERRIDE: terraform.folder
  };
  return Object.assign(common, isThroughProfile ? profile : blankIfSet(Object.keys(profile), env));
}
function ansibleVariables(context) {
  return { OCI_ANSIBLE_AUTH_TYPE: goesThroughProfile(context) ? "security_token" : "resource_principal" };
}
function powerShellVariables({ location }) {
  return { OCI_PS_AUTH: "SessionToken", OCI_PS_CONFIG: location.configFile, OCI_PS_PROFILE: location.profile };
}
function blankIfSet(names, env) {
  return Object.fromEntries(names.filter((name) => env[name]).map((name) => [name, ""]));
}
function userAgentVariable(runTag, env) {
  if (runTag === "") {
    return {};
  }
  const theirs = env.OCI_SDK_APPEND_USER_AGENT?.trim() || env.TF_APPEND_USER_AGENT?.trim() || "";
  return { OCI_SDK_APPEND_USER_AGENT: theirs.includes(runTag) ? theirs : `${theirs} ${runTag}`.trimStart() };
}

// src/handoff/conflicts.ts
var CLI_KEYS = ["USER", "FINGERPRINT", "KEY_FILE", "KEY_CONTENT", "TENANCY", "PASSPHRASE", "SECURITY_TOKEN_FILE"];
var HARMFUL = [
  {
    names: ["OCI_RESOURCE_PRINCIPAL_PRIVATE_PEM_PASSPHRASE"],
    effect: "the CLI and the SDKs fail to read the session key"
  },
  { names: CLI_KEYS.map((key) => `OCI_CLI_${key}`), effect: "the CLI prefers that to the login's profile" },
  {
    names: ["OCI_CONFIG_PROFILE", "OCI_USER_KEY_FILE", "OCI_TENANCY"],
    effect: "Ansible prefers that to the login's profile"
  }
];
var TERRAFORM_SETTINGS = ["auth", "region", "tenancy_ocid", "config_file_profile"];
var REGION_VARIABLES = ["OCI_CLI_REGION", "OCI_REGION", "OCI_region", "OCI_RESOURCE_PRINCIPAL_REGION"];
var HOME_CONFIG_WARNING = `~/.oci/config exists. SDKs that load the default config will use it instead of this login, while the CLI, Terraform and Ansible may sign as this login even if told to use one of its profiles. Delete it, add this login to it with config-file and profile, or see ${docsUrl("recipes.md#a-step-with-its-own-api-key")}`;
var INLINE_WARNING = "export-env is inline, but with a UPST or a named profile in the job, the CLI, Terraform and Ansible go through a profile, and so still need the files. In a container that lacks them, use an RPST without profile.";
function findConflicts(variables, context, options) {
  const warnings = [
    ...findHarmfulVariables(context.env),
    ...findTerraformOverrides(variables, context.env),
    findWindowsPath(variables),
    findProfilesElsewhere(context),
    !options.isRegionGiven && findReplacedRegion(context),
    context.hasHomeConfig && HOME_CONFIG_WARNING,
    options.isInlineAsked && goesThroughProfile(context) && INLINE_WARNING
  ];
  return warnings.filter((warning) => typeof warning === "string");
}
function findHarmfulVariables(env) {
  return HARMFUL.flatMap(({ names, effect }) => {
    const found = names.filter((name) => name in env).join(", ");
    return found ? [`The environment has ${found}, and ${effect}. Remove it from the job.`] : [];
  });
}
function findTerraformOverrides(variables, env) {
  return TERRAFORM_SETTINGS.flatMap((name) => {
    const theirs = env[`TF_VAR_${name}`]?.toLowerCase();
    const ours = variables[`OCI_${name.toUpperCase()}`];
    if (!theirs || ours === void 0 || theirs === ours.toLowerCase()) {
      return [];
    }
    return `The environment has TF_VAR_${name}, and Terraform's provider prefers that to the login's ${ours}. If that is not meant, give it the login's value, or set ${name} in the provider block.`;
  });
}
function findWindowsPath(variables) {
  if (!/^[a-z]:[\\/]/i.test(variables.OCI_RESOURCE_PRINCIPAL_RPST ?? "")) {
    return void 0;
  }
  return variables.OCI_AUTH === "SecurityToken" ? `Oracle's Go SDK cannot read a resource principal from a Windows path. Terraform and Pulumi use this login's profile instead. In Go use common.DefaultConfigProvider(), and in rclone use "provider = env_auth".` : "Terraform, Pulumi, rclone and other Go programs cannot read a resource principal from a Windows path. For them, give the login a profile, or set export-env to inline and leave refresh off.";
}
function findProfilesElsewhere({ location, session }) {
  const elsewhere = [...location.regions].filter(([, region]) => region !== session.region);
  if (elsewhere.length === 0) {
    return void 0;
  }
  const profiles = elsewhere.map(([name, region]) => `${name} (${region})`).join(", ");
  return `OCI_REGION is now ${session.region}, and in Terraform and Ansible that beats the region of the profile ${profiles}. Wherever you choose that profile, set region beside it.`;
}
function findReplacedRegion({ session, env }) {
  const name = REGION_VARIABLES.find((variable) => env[variable] && regionIdOf(env[variable]) !== session.region);
  return name && `${name} was ${quote(env[name], 40)}, but this login has no region, so it takes ${session.region} from domain-url and tools will now call that region. Set region to the one that you mean.`;
}
function findProfileConflicts(profile, region, env) {
  const isOtherRegion = [env.OCI_CLI_REGION, env.OCI_REGION].some((set) => set && set !== region);
  const isResourcePrincipal = env.OCI_CLI_AUTH === "resource_principal" || env.OCI_AUTH === "ResourcePrincipal";
  const isTaken = env.OCI_AUTH && readProfiles(readIfPossible(env.OCI_CONFIG_FILE ?? "", "latin1")).has(profile);
  if (!isOtherRegion && !isResourcePrincipal && !isTaken) {
    return [];
  }
  return [
    `The job has OCI variables already, and export-env is false: "oci --profile ${profile}" would use their identity or region, as would Terraform and Ansible with that profile. Let this login export, or log in with it first.`
  ];
}

// src/handoff/replace-private-file.ts
function replacePrivateFile(file, content) {
  const draft = `${file}.new`;
  (0, import_node_fs.writeFileSync)(draft, content, { mode: 384 });
  retryWhileOpen(() => (0, import_node_fs.renameSync)(draft, file));
}

// src/handoff/docker/choose-config.ts
var PLACEHOLDER_HOST = "oci-rpst.invalid";
function sharedDockerConfig(env) {
  if (env.DOCKER_CONFIG && !namesEndedConfig(env)) {
    return (0, import_node_path.resolve)(env.DOCKER_CONFIG);
  }
  const home = homeFolder();
  return home && (0, import_node_path.join)(home, ".docker");
}
function namesEndedConfig({ DOCKER_CONFIG: folder = "" }) {
  return MIRROR_FOLDER.test((0, import_node_path.basename)((0, import_node_path.dirname)(folder))) && !(0, import_node_fs.existsSync)((0, import_node_path.join)(folder, "config.json"));
}
async function claimSharedConfig(shared, claim, env) {
  const obstacle = await findObstacle(shared, claim.hosts, env);
  if (obstacle) {
    return obstacle;
  }
  try {
    (0, import_node_fs.mkdirSync)(shared, { recursive: true, mode: 448 });
    return claimHosts(shared, claim) ? void 0 : "is in use by another job";
  } catch (error) {
    return `cannot be written: ${quote(messageOf(error))}`;
  }
}
async function findObstacle(shared, hosts, env) {
  const config = readDockerConfig(shared);
  if (config.isBroken) {
    return "cannot be read as JSON";
  }
  if (Object.keys(config.settings).length > 0 && !await canLoadConfig({ config: shared, env })) {
    return "has a setting that Docker cannot load";
  }
  if (hosts.some((host) => mayIgnorePassword(config, host))) {
    return "has a credential helper that might ignore this login";
  }
  const users = await loggedInUsers(config, env);
  if (users === void 0) {
    return "has a keychain that does not answer";
  }
  const claimed = claimsOn(shared).flatMap((claim) => claim.hosts);
  const isOfALogin = (host) => claimed.includes(host) && !isAnotherUser(users.get(host));
  const taken = hosts.find((host) => users.has(host) && !isOfALogin(host));
  return taken && `has a login to ${taken} already`;
}
function mayIgnorePassword({ credHelpers, credsStore = "" }, host) {
  return host in credHelpers ? credHelpers[host] !== "" : /oci/i.test(credsStore);
}
function claimsOn(shared) {
  return ifPossible(() => readHostClaims(shared)) ?? [];
}
function hostsOfOtherJobs(shared, login2) {
  return claimsOn(shared).filter(({ owner }) => !isSameJob(owner, login2) || isDead(owner)).flatMap(({ hosts }) => hosts);
}
async function makePrivateConfig(shared, mirrors, claim, env) {
  const folder = (0, import_node_path.join)(mirrors, "docker");
  ensureMirrorFolder(mirrors, claim.owner);
  mirrorFolders(shared === void 0 ? [] : [shared], folder, /^(config\.json|oci-rpst-)/);
  const config = readDockerConfig(shared ?? folder);
  const helpers = { ...await keychainsByAddress(config, env), ...config.credHelpers };
  const hidden = [...claim.hosts, ...hostsOfOtherJobs(shared ?? folder, claim.owner)];
  const auths = { ...withoutHosts(config.auths, hidden), [PLACEHOLDER_HOST]: {} };
  const settings = { ...config.settings, credsStore: void 0, auths, credHelpers: withoutHosts(helpers, hidden) };
  (0, import_node_fs.writeFileSync)((0, import_node_path.join)(folder, "config.json"), JSON.stringify(settings), NEW_PRIVATE_FILE);
  return folder;
}
function withoutHosts(byAddress, hosts) {
  return Object.fromEntries(Object.entries(byAddress).filter(([address]) => !hosts.includes(hostOf2(address))));
}

// src/handoff/docker/login.ts
var PASSING_FAULTS = [
  /\b(408|429|5\d\d) [A-Z]/i,
  /timeout|timed ?out|deadline exceeded/i,
  /connection (reset|refused)|\bEOF\b/i,
  /no such host|misbehaving|temporary failure/i
];
var UNENCRYPTED_NOTICE = /WARNING! Your \w+ (are|will be) stored unencrypted.*?https:\S+/s;
var LAST_ATTEMPT_MS2 = 1e3;
async function logDockerIn(request2, task) {
  const { passwords, footprint, remember, env } = request2;
  if (passwords.size === 0) {
    return {};
  }
  if (findOnPath("docker") === void 0) {
    task.log.warn("There is no docker on the PATH. Pass the registry outputs to podman or helm instead.");
    return {};
  }
  const shared = sharedDockerConfig(env);
  const config = await chooseConfig(shared, request2, task.log);
  footprint.dockerConfig = config;
  for (const [host, password] of passwords) {
    footprint.dockerHosts.push(host);
    remember();
    const said = await logInWithRetries({ config, env }, host, password, task).catch((error) => {
      footprint.dockerHosts.pop();
      remember();
      throw error;
    });
    passOnWarnings(said, task.log);
    task.log.info(`Docker is logged in to ${host}.`);
  }
  footprint.dockerKeychain = readDockerConfig(config).credsStore;
  remember();
  replacePrivateFile(filesIn(footprint.folder).docker, JSON.stringify(Object.fromEntries(passwords)));
  return config === shared && !namesEndedConfig(env) ? {} : { DOCKER_CONFIG: config };
}
async function chooseConfig(shared, request2, log2) {
  const { passwords, footprint, remember } = request2;
  const claim = { owner: footprint.folder, hosts: [...passwords.keys()] };
  footprint.dockerConfig = shared;
  remember();
  const obstacle = shared === void 0 ? "is missing" : await claimSharedConfig(shared, claim, request2.env);
  if (shared !== void 0 && obstacle === void 0) {
    return shared;
  }
  log2.info(`DOCKER_CONFIG now names a private folder, because Docker's own config ${obstacle}.`);
  return makePrivateConfig(shared, footprint.mirrors, claim, request2.env);
}
function passOnWarnings(said, log2) {
  const rest = said.replace(UNENCRYPTED_NOTICE, "").trim();
  if (rest !== "") {
    log2.warn(`docker login said: ${quote(rest, 600)}`);
  }
}
function logInWithRetries(docker, host, password, task) {
  return retrying(
    (tries) => dockerLogin(docker, host, password, task.remainingMs()).catch((error) => {
      const said = error instanceof Failure ? messageOf(error.cause) : "";
      const waitMs = backoffMs(tries, "outage");
      if (!PASSING_FAULTS.some((fault) => fault.test(said)) || waitMs + LAST_ATTEMPT_MS2 > task.remainingMs()) {
        throw error;
      }
      task.log.info(`docker login: ${quote(said, 160)}. Trying again in ${(waitMs / 1e3).toFixed(1)} s.`);
      return new Retry(waitMs);
    })
  );
}

// src/handoff/docker/registry.ts
async function requestRegistryToken(host, session, task) {
  const service = `The registry ${host}`;
  const url = new URL(`https://${host}/20180419/docker/token`);
  const key = sessionKey(session.token, session.key.privatePem);
  const prepare = () => ({ method: "GET", headers: signRequest(url, { method: "GET", headers: {} }, key) });
  const reply = await send({ service, url, prepare }, task);
  if (reply.status !== 200 && !isHtml(reply)) {
    throw clockSkew(reply) ?? new Failure(
      "registry-refused",
      `${service} gave no token (HTTP ${reply.status}): ${quote(reply.body.trim())}. Check that it is an OCI registry in a region of this tenancy. If the registry does not accept RPSTs, log in with token-type upst.`
    );
  }
  const token = protect(asString(readJson(reply, service).token) ?? "");
  if (/^[!-~]+$/.test(token)) {
    return token;
  }
  throw new Failure("unexpected-reply", `${service} answered without a token. Check that it is an OCI registry.`);
}

// src/handoff/killed-jobs.ts
function clearUpAfterKilledJobs({ configs, mirrors }, log2) {
  const homeConfig = homeConfigFile();
  const files = [homeConfig && realPathOf(homeConfig), ...configs.map(({ file }) => file)].filter(
    (file) => file !== void 0
  );
  for (const file of new Set(files)) {
    ifPossible(() => removeDeadProfiles(file, log2));
  }
  ifPossible(() => removeDeadMirrors((0, import_node_path.dirname)(mirrors)));
}
function removeDeadProfiles(file, log2) {
  clearLeftovers(file);
  const text = readConfig(file);
  for (const owner of ownersIn(text).filter(cannotSign)) {
    const author = { owner, written: readSavedFootprint(owner).profile };
    const remnants = removeProfile({ file, created: void 0 }, author);
    for (const { name } of ourProfiles(text, author).filter((profile) => profile.owner === owner)) {
      log2.info(`Removed the profile [${name}] from ${file}, because the login that wrote it has ended.`);
    }
    for (const remnant of remnants) {
      log2.warn(`An earlier job's login has ended. ${describeRemnant(remnant, file)}`);
    }
  }
}

// src/handoff/mirrors/terraform-home.ts
function makeTerraformHome(request2, env) {
  const { mirrors, login: login2, namedProfiles, showsUserProfiles } = request2;
  const folder = terraformHomeIn(mirrors);
  const homes = userHomes(env);
  ensureMirrorFolder(mirrors, login2.owner);
  const ownProfiles = takeSnapshot(mirrors, homes);
  const userProfiles = showsUserProfiles ? ownProfiles : "";
  const profile = theirProfileNames(userProfiles).includes("DEFAULT") ? (0, import_node_path.basename)(login2.owner) : "DEFAULT";
  const text = addSection(`${namedProfiles}
${userProfiles}`, { ...login2, name: profile });
  mirrorFolders(homes, folder, /^\.oci$/);
  const ociFolders = homes.map((home) => (0, import_node_path.join)(home, ".oci"));
  mirrorFolders(ociFolders, (0, import_node_path.join)(folder, ".oci"), /^config($|\.oci-rpst-)/i);
  (0, import_node_fs.writeFileSync)(filesIn(folder).config, Buffer.from(text, "latin1"), NEW_PRIVATE_FILE);
  return { folder, profile };
}
function userHomes(env) {
  const homes = [env.TF_HOME_OVERRIDE, env.OCI_HOME_OVERRIDE, homeFolder(), containerUserHome(env)];
  return [...new Set(homes.flatMap((home) => home ? homesBehind(home) : []))];
}
function homesBehind(home) {
  if (MIRROR_FOLDER.test((0, import_node_path.basename)((0, import_node_path.dirname)(home)))) {
    return readSnapshot((0, import_node_path.dirname)(home))?.homes ?? [];
  }
  return FOLDER_NAME.test((0, import_node_path.basename)(home)) ? [] : [home];
}
function containerUserHome(env) {
  return env.HOME === "/github/home" ? ifPossible(() => (0, import_node_os.userInfo)().homedir) : void 0;
}

// src/handoff/shadowing.ts
var IDENTITY_CLAIM = /^(sub$|var_name$|var_domain|(var_)?ext_)/;
var REMEDY2 = `Give each login its own profile other than DEFAULT, and let each export. See ${docsUrl("several-logins.md")}`;
function findHiddenLogins(folder, options, env) {
  const earlier = earlierLogins(folder);
  const login2 = earlier.length > 0 ? readLogin(folder) : void 0;
  if (login2 === void 0) {
    return [];
  }
  const differs = (other) => other !== void 0 && identityOf(other) !== identityOf(login2);
  const exported = earlier.find((other) => other.folder === exportedLogin(env));
  if (options.exportMode === "none" && login2.profile === "DEFAULT" && differs(exported)) {
    return [describeHiddenBy(exported)];
  }
  if (!differs(earlier[0])) {
    return [];
  }
  return namesTakenBy(login2, options).map((name) => earlier.find((other) => other.profile === name)).filter(differs).map(describeHiding);
}
function namesTakenBy(login2, { exportMode, profile, configFile }) {
  const names = /* @__PURE__ */ new Set();
  if (exportMode !== "none") {
    names.add("DEFAULT");
  }
  if (profile !== void 0 || configFile !== void 0) {
    names.add(login2.profile);
  }
  return [...names];
}
function earlierLogins(folder) {
  const folders = ifPossible(() => loginsIn((0, import_node_path.dirname)(folder))) ?? [];
  return folders.filter((other) => other !== folder && !cannotSign(other)).flatMap((other) => ifPossible(() => readLogin(other)) ?? []);
}
function describeHiddenBy({ tenancy, region }) {
  return `This login exports nothing, so the variables of the login to ${tenancy} in ${region} stay in force. The CLI, Terraform and Ansible may sign as that login even when they are given this one's outputs. ${REMEDY2}`;
}
function describeHiding({ tenancy, region, profile }) {
  return `This login hides the job's earlier login to ${tenancy} in ${region}. A tool that is told to use the profile ${profile}, or is given that login's outputs, may now sign as this login instead. ${REMEDY2}`;
}
function identityOf({ folder, tenancy, region }) {
  const claims = Object.entries(claimsOf(readIfPossible(filesIn(folder).token)));
  return JSON.stringify({ tenancy, region, claims: claims.filter(([name]) => IDENTITY_CLAIM.test(name)).sort() });
}

// src/handoff/store.ts
function planFootprint(root, session, options, env) {
  if (/[\r\n]/.test(root)) {
    throw new Failure("write-failed", `${quote(root)} has a line break, which a profile cannot hold. Rename it.`);
  }
  const folder = (0, import_node_path.join)(root, `oci-rpst-${randomId()}`);
  return {
    folder,
    configs: planConfigEdits(root, options),
    profile: { name: options.profile ?? "DEFAULT", values: defaultSection(session, folder).values },
    dockerHosts: [],
    mirrors: planMirrorFolder(folder, randomId(), env),
    exports: options.exportMode !== "none"
  };
}
function randomId() {
  return (0, import_node_crypto.randomBytes)(8).toString("hex");
}
function planConfigEdits(root, { profile, configFile }) {
  const shared = sharedConfigEdit(root);
  requirePlainFile(shared.file);
  const edits = profile === void 0 ? [] : [shared];
  if (configFile !== void 0 && configFile !== edits[0]?.file) {
    edits.push(planEdit(configFile));
  }
  return edits;
}
function storeSession(session, footprint, options) {
  const { folder } = footprint;
  const files = filesIn(folder);
  const profile = footprint.profile.name;
  const section = defaultSection(session, folder);
  (0, import_node_fs.mkdirSync)(folder, { mode: 448 });
  (0, import_node_fs.mkdirSync)((0, import_node_path.dirname)(files.config), { mode: 448 });
  (0, import_node_fs.writeFileSync)(files.token, session.token, NEW_PRIVATE_FILE);
  (0, import_node_fs.writeFileSync)(files.key, session.key.privatePem, NEW_PRIVATE_FILE);
  for (const { file } of footprint.configs) {
    addProfile(file, { ...section, name: profile });
  }
  const shared = sharedConfigEdit((0, import_node_path.dirname)(folder)).file;
  const namedProfiles = readConfig(shared);
  (0, import_node_fs.writeFileSync)(files.config, Buffer.from(addSection(namedProfiles, section), "latin1"), NEW_PRIVATE_FILE);
  const userConfig = options.configFile === void 0 ? "" : readConfig(options.configFile);
  const choosable = [...readProfiles(`${namedProfiles}
${withoutOurSections(userConfig)}`)];
  return {
    folder,
    configFile: options.configFile ?? (options.profile === void 0 ? files.config : shared),
    profile,
    section,
    namedProfiles,
    hasNamedProfiles: namedProfiles !== "" || [...readProfiles(userConfig).keys()].some((name) => name !== "DEFAULT"),
    regions: new Map(choosable.map(([name, values]) => [name, values.get("region") ?? session.region]))
  };
}
function defaultSection({ tenancy, region, key }, folder) {
  const files = filesIn(folder);
  const values = {
    tenancy,
    region,
    fingerprint: key.fingerprint,
    key_file: files.key,
    security_token_file: files.token
  };
  return { name: "DEFAULT", owner: folder, values };
}
function sharedConfigEdit(root) {
  const created = (0, import_node_path.join)(root, "oci-rpst-profiles");
  return { file: (0, import_node_path.join)(created, "config"), created };
}

// src/handoff/hand-off.ts
async function handOff(session, options, publisher, task) {
  const { env } = task;
  const registries = await requestRegistryTokens(session, options, task);
  const footprint = planFootprint(publisher.root, session, options, env);
  const remember = () => publisher.remember?.(footprint);
  try {
    remember();
    clearUpAfterKilledJobs(footprint, task.log);
    const location = storeSession(session, footprint, options);
    const forDocker = await logDockerIn({ passwords: registries, footprint, remember, env }, task);
    (0, import_node_fs.writeFileSync)(filesIn(footprint.folder).footprint, JSON.stringify(footprint), NEW_PRIVATE_FILE);
    const stored = { session, location, options, mirrors: footprint.mirrors, env };
    const { variables, warnings } = footprint.exports ? prepareExport(stored, task.runTag) : exportNothing(stored);
    warnings.push(...findHiddenLogins(footprint.folder, options, env));
    const login2 = { session, location, footprint, variables: { ...variables, ...forDocker }, registries };
    await publisher.publish?.(login2);
    for (const warning of warnings) {
      task.log.warn(warning);
    }
    return login2;
  } catch (error) {
    await removeFootprint(footprint, task.log, task.env);
    throw asWriteFailure(error);
  }
}
async function requestRegistryTokens(session, options, task) {
  const hosts = options.registries === "region" ? registryHosts(session.region, session.tenancy) : options.registries;
  const passwords = /* @__PURE__ */ new Map();
  for (const host of hosts) {
    passwords.set(host, await requestRegistryToken(host, session, task));
  }
  return passwords;
}
function prepareExport({ session, location, options, mirrors, env }, runTag) {
  const { section: login2, namedProfiles } = location;
  const showsUserProfiles = session.tokenType === "rpst";
  const homeConfig = homeConfigFile();
  const context = {
    session,
    location,
    terraform: makeTerraformHome({ mirrors, login: login2, namedProfiles, showsUserProfiles }, env),
    isInline: options.exportMode === "inline",
    hasHomeConfig: homeConfig !== void 0 && (0, import_node_fs.existsSync)(homeConfig) && realPathOf(homeConfig) !== realPathOf(location.configFile),
    env
  };
  const variables = { ...loginVariables(context), ...userAgentVariable(runTag, env) };
  return { variables, warnings: findConflicts(variables, context, options) };
}
function exportNothing({ session, options: { profile }, env }) {
  return { variables: {}, warnings: profile === void 0 ? [] : findProfileConflicts(profile, session.region, env) };
}

// src/base/log.ts
var SILENT_LOG = { info() {
}, warn() {
}, debug() {
} };

// src/handoff/renewal/status.ts
function writeRenewalStatus(folder, status) {
  replacePrivateFile(filesIn(folder).renewal, JSON.stringify(status));
}
function reportRenewals(folder, log2) {
  const status = parseObject(readIfPossible(filesIn(folder).renewal));
  if (status === void 0) {
    return;
  }
  log2.info(`The token was renewed ${plural(status.renewals, "time")}.`);
  if (status.failures > 0) {
    const outcome = { fine: "then recovered", retrying: "was still trying", stopped: "gave up" }[status.state];
    log2.warn(
      `Renewal failed ${plural(status.failures, "time")} and ${outcome}. The last failure was: ${status.lastFailure}`
    );
  }
  if (status.state !== "stopped" && Date.now() > status.overdueAt) {
    log2.warn("The renewing process ended early, so the token may have expired. Did a step kill it?");
  }
}

// src/handoff/renewal/renew.ts
var FINAL = ["client-rejected", "tenancy-mismatch"];
var REFUSALS = ["oidc-refused", "claims-rejected", "user-not-mapped", "exchange-refused"];
var SHORTEST_PAUSE_MS = 500;
var OUTAGE_PAUSE_MS = 3e4;
var LONGEST_PAUSE_MS = 5 * 6e4;
var STATUS_GRACE_MS = 2e3;
function keepRenewed(renewal, { debug: debug2 } = SILENT_LOG) {
  return new Renewer(renewal, { ...SILENT_LOG, debug: debug2 }).run();
}
var Renewer = class {
  renewal;
  status = { renewals: 0, failures: 0, state: "fine" };
  log;
  lifeMs;
  expiresAt;
  refusalsInARow = 0;
  constructor(renewal, log2) {
    this.log = log2;
    this.renewal = { ...renewal, settings: { ...renewal.settings, tenancy: renewal.tenancy } };
    this.lifeMs = renewal.lifeSeconds * 1e3;
    this.expiresAt = Date.now() + this.lifeMs;
  }
  async run() {
    while (this.status.state !== "stopped") {
      const pauseMs = this.nextPauseMs();
      this.record(pauseMs);
      await sleepUntil(Date.now() + Math.max(pauseMs, SHORTEST_PAUSE_MS));
      if (!(0, import_node_fs.existsSync)(this.renewal.folder)) {
        return;
      }
      this.record(this.renewal.settings.timeoutSeconds * 1e3);
      await this.renew().catch((error) => this.noteFailure(error));
    }
    this.record(0);
  }
  nextPauseMs() {
    if (this.status.state === "fine") {
      return this.lifeMs / 2;
    }
    return Math.min(OUTAGE_PAUSE_MS * 2 ** this.refusalsInARow, LONGEST_PAUSE_MS, this.lifeMs / 10);
  }
  async renew() {
    const { settings, folder, env } = this.renewal;
    const task = startTask({ seconds: settings.timeoutSeconds, log: this.log, env, runTag: settings.runTag });
    const session = await exchange(this.renewal, task);
    replacePrivateFile(filesIn(folder).token, session.token);
    this.lifeMs = session.lifeSeconds * 1e3;
    this.expiresAt = Date.now() + this.lifeMs;
    this.refusalsInARow = 0;
    this.status.renewals++;
    this.status.state = "fine";
  }
  noteFailure(error) {
    const isRefusal = REFUSALS.some((code) => hasCode(error, code));
    const isFinal = FINAL.some((code) => hasCode(error, code)) || isRefusal && Date.now() > this.expiresAt;
    this.refusalsInARow = isRefusal ? this.refusalsInARow + 1 : 0;
    this.status.failures++;
    this.status.lastFailure = describeFailure(asWriteFailure(error));
    this.status.state = isFinal ? "stopped" : "retrying";
  }
  record(nextInMs) {
    const overdueAt = Date.now() + nextInMs + STATUS_GRACE_MS;
    ifPossible(() => writeRenewalStatus(this.renewal.folder, { ...this.status, overdueAt }));
  }
};
async function sleepUntil(dueAt) {
  while (Date.now() < dueAt) {
    await (0, import_promises.setTimeout)(Math.min(1e3, dueAt - Date.now()));
  }
}

// src/cli/wrapper/batch-file.ts
var PROGRAM_ENDINGS = [".com", ".exe", ".bat", ".cmd"];
function invocationOf([program = "", ...args], env) {
  const batchFile = process.platform === "win32" ? findBatchFile(program, env) : void 0;
  if (batchFile === void 0) {
    return { program, args, windowsVerbatimArguments: false };
  }
  if (args.some((argument) => /[\r\n]/.test(argument))) {
    throw badInput("An argument", "has a line break, which Windows cannot pass to a batch file. Put it in a file.");
  }
  const line = [batchFile, ...args].map(quoteForCmd).join(" ");
  const cmd = (0, import_node_path.join)(env.SystemRoot ?? "C:\\Windows", "System32", "cmd.exe");
  return { program: cmd, args: ["/d", "/v:off", "/e:on", "/s", "/c", `"${line}"`], windowsVerbatimArguments: true };
}
function findBatchFile(name, env) {
  const endings = hasProgramEnding(name) ? [""] : PROGRAM_ENDINGS;
  const found = foldersToSearch(name, env).flatMap((folder) => endings.map((ending) => (0, import_node_path.resolve)(folder, name + ending))).find((file) => (0, import_node_fs.statSync)(file, { throwIfNoEntry: false })?.isFile());
  return found && /\.(bat|cmd)$/i.test(found) ? found : void 0;
}
function hasProgramEnding(name) {
  return PROGRAM_ENDINGS.some((ending) => name.toLowerCase().endsWith(ending));
}
function foldersToSearch(name, env) {
  if (/[\\/]/.test(name)) {
    return ["."];
  }
  const onPath = (env.PATH ?? "").split(import_node_path.delimiter);
  return hasProgramEnding(name) ? [".", ...onPath] : onPath;
}
function quoteForCmd(text) {
  if (/^[\w./:\\@+-]+$/.test(text)) {
    return text;
  }
  const quoted = text.replace(/(\\*)("|$)/g, "$1$1$2$2");
  return `"${quoted.replaceAll("%", "%%cd:~,%")}"`;
}

// src/cli/wrapper/signals.ts
var POSIX_FATAL = [
  "SIGHUP",
  "SIGINT",
  "SIGQUIT",
  "SIGTRAP",
  "SIGABRT",
  "SIGUSR1",
  "SIGUSR2",
  "SIGALRM",
  "SIGTERM",
  "SIGXCPU",
  "SIGVTALRM",
  "SIGPROF",
  "SIGSYS"
];
var LINUX_FATAL = ["SIGSTKFLT", "SIGIO", "SIGPWR"];
var WINDOWS_FATAL = ["SIGINT", "SIGBREAK", "SIGHUP"];
var DUMPS_CORE = [
  "SIGQUIT",
  "SIGILL",
  "SIGTRAP",
  "SIGABRT",
  "SIGBUS",
  "SIGFPE",
  "SIGSEGV",
  "SIGXCPU",
  "SIGXFSZ",
  "SIGSYS"
];
var NO_CORE_FILES = /^Max core file size +0 /m;
function fatalSignals() {
  if (process.platform === "win32") {
    return WINDOWS_FATAL;
  }
  return process.platform === "linux" ? [...POSIX_FATAL, ...LINUX_FATAL] : POSIX_FATAL;
}
async function takePendingSignals() {
  await (0, import_promises.setImmediate)();
  await (0, import_promises.setImmediate)();
}
function endProcess(ending) {
  if (typeof ending === "number") {
    process.exit(ending);
  }
  if (process.platform !== "win32" && (!DUMPS_CORE.includes(ending) || ruleOutCoreDump())) {
    restoreDefaultAction(ending);
    process.kill(process.pid, ending);
  }
  process.exit(128 + import_node_os.constants.signals[ending]);
}
function restoreDefaultAction(signal) {
  if (signal !== "SIGKILL") {
    process.on(signal, () => {
    });
    process.removeAllListeners(signal);
  }
}
function ruleOutCoreDump() {
  try {
    (0, import_node_fs.writeFileSync)("/proc/self/coredump_filter", "0");
    return NO_CORE_FILES.test((0, import_node_fs.readFileSync)("/proc/self/limits", "utf8"));
  } catch {
    return false;
  }
}

// builtin:node:child_process
var import_node_child_process = require("node:child_process");

// builtin:node:readline
var import_node_readline = require("node:readline");

// src/cli/wrapper/descriptors.ts
var STDIN2 = 0;
var STDOUT3 = 1;
var STDERR = 2;
var inherited = [];
var nullDevice;
function noteInheritedDescriptors() {
  if (process.platform !== "win32") {
    const found = process.platform === "linux" ? inheritedOnLinux() : inheritedElsewhere();
    inherited = found.filter((fd) => fd > STDERR);
  }
}
function inheritedOnLinux() {
  const own = targetsOf("self");
  const parents = new Set(targetsOf(process.ppid).values());
  const holdsBothEnds = (pipe) => {
    const ends = [...own.keys()].filter((fd) => own.get(fd) === pipe);
    return new Set(ends.map((fd) => (0, import_node_fs.lstatSync)(`/proc/self/fd/${fd}`).mode & import_node_fs.constants.S_IWUSR)).size > 1;
  };
  const isNodes = (target) => target.startsWith("anon_inode:") || target.startsWith("pipe:") && !parents.has(target) && holdsBothEnds(target);
  return [...own].filter(([, target]) => !isNodes(target)).map(([fd]) => fd);
}
function inheritedElsewhere() {
  const open2 = numbersIn("/dev/fd").filter((fd) => ifPossible(() => (0, import_node_fs.fstatSync)(fd)) !== void 0);
  const isAfterGap = (fd, index) => fd > index;
  return open2.filter((fd, index) => isAfterGap(fd, index) || !(0, import_node_fs.fstatSync)(fd).isFIFO());
}
function targetsOf(pid) {
  const targets = /* @__PURE__ */ new Map();
  for (const fd of numbersIn(`/proc/${pid}/fd`)) {
    const target = ifPossible(() => (0, import_node_fs.readlinkSync)(`/proc/${pid}/fd/${fd}`));
    if (target !== void 0) {
      targets.set(fd, target);
    }
  }
  return targets;
}
function numbersIn(folder) {
  return (ifPossible(() => (0, import_node_fs.readdirSync)(folder)) ?? []).map(Number).sort((a, b) => a - b);
}
function descriptorsOn(paths) {
  if (process.platform === "win32") {
    return [];
  }
  const files = paths.flatMap((path) => ifPossible(() => (0, import_node_fs.statSync)(path)) ?? []);
  return [STDIN2, ...inherited].filter((fd) => {
    const { dev, ino } = (0, import_node_fs.fstatSync)(fd);
    return !(0, import_node_tty.isatty)(fd) && files.some((file) => file.dev === dev && file.ino === ino);
  });
}
function tableForCommand(withheld) {
  const given = [STDIN2, STDOUT3, STDERR, ...inherited];
  const table = Array(Math.max(...given) + 1).fill("ignore");
  for (const fd of given) {
    table[fd] = withheld.includes(fd) ? openNullDevice() : fd;
  }
  return table;
}
function tableForHelper() {
  return tableForCommand(inherited).slice(STDERR + 1);
}
function openNullDevice() {
  nullDevice ??= (0, import_node_fs.openSync)(import_node_os.devNull, "r");
  return nullDevice;
}
function leaveToCommand(withheld) {
  if (process.platform === "win32") {
    return;
  }
  for (const fd of [STDIN2, STDOUT3, ...inherited].filter((given) => !withheld.includes(given))) {
    (0, import_node_fs.closeSync)(fd);
    if (fd < STDERR) {
      (0, import_node_fs.openSync)(import_node_os.devNull, "r+");
    }
  }
}
function leaveTerminalAsItIs() {
  if (process.platform !== "win32" && (0, import_node_tty.isatty)(STDERR)) {
    process.once("exit", () => (0, import_node_fs.closeSync)(STDERR));
  }
}

// src/cli/wrapper/shell-helper.ts
function startShellHelper({ script, args, group }) {
  const shell = process.platform === "win32" ? void 0 : spawnShell({ script, args, group });
  if (shell?.pid === void 0 || !shell.stdin || !shell.stdout) {
    return void 0;
  }
  const { stdin, stdout } = shell;
  stdin.on("error", () => {
  });
  stdout.on("error", () => {
  });
  const ended = new Promise((resolve3) => shell.once("exit", () => resolve3()));
  return {
    tell: (line) => void stdin.write(`${line}
`),
    onLine: (listener) => void (0, import_node_readline.createInterface)({ input: stdout }).on("line", listener).on("error", () => {
    }),
    ended,
    stop: () => {
      shell.kill("SIGKILL");
      return ended;
    }
  };
}
function spawnShell({ script, args, group }) {
  try {
    return (0, import_node_child_process.spawn)("/bin/sh", ["-c", script, "sh", ...args], {
      stdio: ["pipe", "pipe", "ignore", ...tableForHelper()],
      env: { PATH: "/usr/bin:/bin" },
      detached: group === "its-own"
    }).on("error", () => {
    });
  } catch {
    return void 0;
  }
}

// src/cli/wrapper/watchdog.ts
var SCRIPT = `
while read -r line; do pid=$line; done
[ -z "$pid" ] || kill -KILL "$pid"
rm -f -- "$1"`;
function startWatchdog(keyFile) {
  const shell = startShellHelper({ script: SCRIPT, args: [keyFile], group: "its-own" });
  return {
    watch: (pid) => shell?.tell(String(pid ?? "")),
    dismiss: async () => shell?.stop()
  };
}

// src/cli/wrapper/guard.ts
function guardKey(removeRoot) {
  let watchdog;
  let waiting;
  for (const signal of fatalSignals()) {
    process.on(signal, () => {
      waiting ??= signal;
      if (watchdog === void 0) {
        removeRoot();
        endProcess(signal);
      }
    });
  }
  const interruption = async () => {
    await takePendingSignals();
    return waiting;
  };
  return {
    remember: ({ folder }) => {
      watchdog ??= startWatchdog(filesIn(folder).key);
    },
    interruption,
    forgetSignals: async () => {
      await takePendingSignals();
      waiting = void 0;
    },
    explain: async (error) => await interruption() ?? Promise.reject(error),
    watch: (pid) => watchdog?.watch(pid),
    release: async () => watchdog?.dismiss()
  };
}

// src/cli/wrapper/process-group.ts
function hasLeftOurGroup(pid) {
  const ours = groupOf(process.pid);
  const its = groupOf(pid);
  return ours !== void 0 && its !== void 0 && ours !== its;
}
function groupOf(pid) {
  return ifPossible(() => process.platform === "linux" ? groupByProc(pid) : groupByPs(pid));
}
function groupByProc(pid) {
  const status = (0, import_node_fs.readFileSync)(`/proc/${pid}/stat`, "utf8");
  const afterName = status.slice(status.lastIndexOf(")") + 1);
  return /^ (?<state>\S+) (?<parent>\S+) (?<group>\S+)/.exec(afterName)?.groups?.group;
}
function groupByPs(pid) {
  const { stdout } = (0, import_node_child_process.spawnSync)("/bin/ps", ["-o", "pgid=", "-p", String(pid)], { env: {}, encoding: "utf8" });
  return stdout.trim() || void 0;
}

// src/cli/wrapper/witness.ts
var PATIENCE_MS = 2e3;
var SCRIPT2 = `
trap '' PIPE XFSZ
for number; do trap "signalled=1; echo $number" "$number"; done
while :; do
  signalled=
  if read -r line; then echo "$line"; elif [ -z "$signalled" ]; then exit; fi
done`;
async function startWitness(signals, report) {
  const byNumber = new Map(signals.map((signal) => [String(import_node_os.constants.signals[signal]), signal]));
  const shell = startShellHelper({ script: SCRIPT2, args: [...byNumber.keys()], group: "ours" });
  const questions = [];
  shell?.onLine((line) => {
    const signal = byNumber.get(line);
    if (signal) {
      report(signal);
    } else {
      questions.shift()?.();
    }
  });
  const catchUp = async () => {
    if (shell === void 0) {
      return "silent";
    }
    const answered = new Promise((resolve3) => questions.push(() => resolve3("caught-up")));
    shell.tell("?");
    const gaveUp = Promise.race([shell.ended, (0, import_promises.setTimeout)(PATIENCE_MS, void 0, { ref: false })]);
    return Promise.race([answered, gaveUp.then(() => "silent")]);
  };
  await catchUp();
  return { catchUp, stop: async () => shell?.stop() };
}

// src/cli/wrapper/relay.ts
var HARMLESS = ["SIGTSTP", "SIGCONT", "SIGWINCH", "SIGURG"];
var SETTLE_MS = 50;
var Relay = class {
  arrivals = /* @__PURE__ */ new Map();
  witness;
  command;
  isEarly = true;
  /** Call it before the command starts. */
  async listen() {
    const signals = process.platform === "win32" ? fatalSignals() : [...fatalSignals(), ...HARMLESS];
    this.witness = await startWitness(signals, (signal) => {
      this.arrivalOf(signal).reachedGroup = true;
    });
    for (const signal of signals) {
      this.listenFor(signal);
    }
  }
  async sendTo(command) {
    this.command = command;
    await takePendingSignals();
    this.isEarly = false;
  }
  async stop() {
    await this.witness?.stop();
  }
  listenFor(signal) {
    process.on(signal, () => {
      this.arrivalOf(signal).reachedUs = true;
    });
  }
  arrivalOf(signal) {
    let arrival = this.arrivals.get(signal);
    if (arrival === void 0) {
      arrival = { reachedUs: false, reachedGroup: false, isEarly: this.isEarly };
      this.arrivals.set(signal, arrival);
      void this.settle(signal, arrival);
    }
    return arrival;
  }
  async settle(signal, arrival) {
    await (0, import_promises.setTimeout)(SETTLE_MS);
    if (await this.witness?.catchUp() !== "caught-up") {
      arrival.reachedGroup ||= isProbablyFromTerminal(signal);
    }
    await takePendingSignals();
    this.arrivals.delete(signal);
    if (!arrival.reachedUs) {
      return;
    }
    const { command } = this;
    if (command?.pid !== void 0 && (arrival.isEarly || !arrival.reachedGroup || hasLeftOurGroup(command.pid))) {
      send2(command, signal);
    }
    if (signal === "SIGTSTP" && !this.arrivals.has("SIGCONT")) {
      this.suspend();
    }
  }
  /** A shell takes its terminal back only once the process that it started has stopped. */
  suspend() {
    process.removeAllListeners("SIGTSTP");
    process.kill(process.pid, "SIGTSTP");
    this.listenFor("SIGTSTP");
  }
};
function isProbablyFromTerminal(signal) {
  if (process.platform === "win32") {
    return signal === "SIGINT" || signal === "SIGBREAK";
  }
  return ["SIGINT", "SIGQUIT", "SIGTSTP", "SIGWINCH"].includes(signal) && [0, 1, 2].some(import_node_tty.isatty);
}
function send2(command, signal) {
  command.kill(process.platform === "win32" ? "SIGTERM" : signal);
}

// src/cli/wrapper/run-command.ts
async function runCommand(launch, guard) {
  const relay = new Relay();
  try {
    await relay.listen();
    return await guard.interruption() ?? await runToEnd(launch, guard, relay);
  } finally {
    guard.watch(void 0);
    await relay.stop();
  }
}
async function runToEnd(launch, guard, relay) {
  const { program, args, env, windowsVerbatimArguments } = launch;
  const withheld = descriptorsOn(launch.secretFiles);
  let command;
  try {
    command = (0, import_node_child_process.spawn)(program, args, { stdio: tableForCommand(withheld), env, windowsVerbatimArguments });
  } catch (error) {
    return notStarted(launch.name, error);
  }
  if (command.pid === void 0) {
    return notStarted(launch.name, await new Promise((resolve3) => command.once("error", resolve3)));
  }
  guard.watch(command.pid);
  command.on("error", () => {
  });
  const ended = new Promise((resolve3) => command.once("exit", (code, signal) => resolve3(signal ?? code ?? 1)));
  leaveToCommand(withheld);
  leaveTerminalAsItIs();
  await relay.sendTo(command);
  const ending = await ended;
  await guard.forgetSignals();
  return ending;
}
function notStarted(name, error) {
  const remedy = "Check its name, the PATH and its permissions.";
  printError(new Failure("command-not-started", `${quote(name)} could not be started (${errnoOf(error)}). ${remedy}`));
  return errnoOf(error) === "ENOENT" ? 127 : 126;
}

// src/cli/commands/exec.ts
var FLAGS3 = {
  ...SESSION_FLAGS,
  refresh: ["Renew the token while the command runs, rereading --oidc-token-file"]
};
var exec2 = {
  name: "exec",
  summary: "Log in, run a command with the OCI environment, clean up, and return its exit code.",
  usage: "[flags] -- COMMAND [ARGUMENT...]",
  flags: FLAGS3,
  takesCommand: true,
  notes: `
Examples:
  export OCI_RPST_DOMAIN_URL=... OCI_RPST_CLIENT_ID=... OCI_RPST_CLIENT_SECRET=... OCI_RPST_OIDC_TOKEN=...
  oci-rpst exec --res-type ref_gitlab --region iad -- oci os ns get
  oci-rpst exec --oidc-token-file /var/run/secrets/tokens/oci --refresh -- terraform apply`,
  run: run4
};
async function run4(inputs, command) {
  const [name] = command;
  if (!name) {
    throw badInput("exec", "has no command to run. Write: oci-rpst exec [flags] -- COMMAND.");
  }
  const invocation = invocationOf(command, process.env);
  const { session, options, task, again } = await obtainSession(inputs);
  const secretFiles = [secretPath(inputs, "client-secret"), secretPath(inputs, "oidc-token")].filter(
    (path) => path !== void 0
  );
  const root = makeRoot("oci-rpst-exec-");
  const removeRoot = () => (0, import_node_fs.rmSync)(root, { recursive: true, force: true });
  const guard = guardKey(removeRoot);
  let login2;
  let ending;
  try {
    login2 = await handOff(session, options, { root, remember: guard.remember }, task);
    const { folder } = login2.footprint;
    const { lifeSeconds, tenancy } = session;
    if (options.refresh) {
      void keepRenewed({ ...again, folder, lifeSeconds, tenancy, env: task.env }, log);
    }
    ending = await runCommand({ ...invocation, name, env: childEnvironment(login2, task.env), secretFiles }, guard);
    reportRenewals(folder, log);
  } catch (error) {
    ending = await guard.explain(error);
  } finally {
    if (login2) {
      await endLogin(login2.footprint, log, process.env);
    }
    removeRoot();
    await guard.release();
  }
  return await guard.interruption() === "SIGINT" ? "SIGINT" : ending;
}
function childEnvironment({ variables }, env) {
  const ours = Object.entries(variables).map(([name, value]) => [name, value || void 0]);
  return { ...withoutSecrets(env), ...Object.fromEntries(ours) };
}

// src/oke/cluster.ts
var ENDPOINTS = { public: "PUBLIC_ENDPOINT", private: "PRIVATE_ENDPOINT", "vcn-hostname": "VCN_HOSTNAME" };
var CLUSTER_OCID = /^ocid1\.cluster\w*\.[a-z0-9.-]+$/;
var NAMESPACE = /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/;
var SERVER = /https:\/\/[\w.:[\]-]+\/?/;
var BASE64 = /[\w+/=]+/;
function readClusterRequest(inputs) {
  const text = requireLine(inputs, "cluster-id", "Give the cluster's OCID.");
  const id = text.toLowerCase();
  if (!CLUSTER_OCID.test(id)) {
    throw badInput("cluster-id", `is ${quote(text)}. Give the cluster's OCID, which starts with ocid1.cluster.`);
  }
  const endpoint = readEndpoint(inputs);
  return { id, endpoint, region: readRegion(inputs) ?? regionIn(id), namespace: readNamespace(inputs) };
}
function readEndpoint(inputs) {
  if (readLine(inputs, "endpoint") === void 0) {
    return void 0;
  }
  return ENDPOINTS[readChoice(inputs, "endpoint", ["public", "private", "vcn-hostname"])];
}
function regionIn(ocid) {
  const part = ocid.split(".")[3] ?? "";
  return Object.entries(REGION_KEYS).find((nameAndKey) => nameAndKey.includes(part))?.[0];
}
function readNamespace(inputs) {
  const namespace = readLine(inputs, "namespace") ?? "default";
  if (NAMESPACE.test(namespace)) {
    return namespace;
  }
  throw badInput(
    "namespace",
    `is ${quote(namespace)}. A namespace has up to 63 lower-case letters, digits and hyphens.`
  );
}
async function findCluster({ id, endpoint, region: given, namespace }, login2, task) {
  const region = given ?? login2.region;
  const url = new URL(
    `https://${serviceHost("containerengine", region, login2.tenancy)}/20180222/clusters/${id}/kubeconfig/content`
  );
  const body = JSON.stringify({ tokenVersion: "2.0.0", endpoint });
  const request2 = { method: "POST", headers: { accept: "application/x-yaml, application/json" }, body };
  const prepare = () => ({ ...request2, headers: signRequest(url, request2, currentKey(login2.folder)) });
  const reply = await send({ service: "OKE", url, prepare }, task);
  if (reply.status !== 200) {
    throw clockSkew(reply) ?? refusal2(reply, region, login2);
  }
  return {
    id,
    region,
    namespace,
    server: onlyValue(reply.body, "server", SERVER),
    caData: onlyValue(reply.body, "certificate-authority-data", BASE64)
  };
}
function refusal2(reply, region, login2) {
  return new Failure(
    "cluster-refused",
    `OKE gave no kubeconfig. Check that the cluster is in ${region} and has that endpoint, and that a policy lets the login ${login2.profile} "use clusters" in its compartment.`,
    { details: [`HTTP ${reply.status}: ${quote(reply.body.trim())}`] }
  );
}
function onlyValue(yaml, key, form) {
  const perhapsQuoted = `(?<quote>["']?)(?<value>${form.source})\\k<quote>`;
  const found = [...yaml.matchAll(new RegExp(`^[ -]*${key}: +${perhapsQuoted}\\s*$`, "gm"))];
  const value = found[0]?.groups?.value;
  if (found.length === 1 && value) {
    return value;
  }
  throw new Failure(
    "unexpected-reply",
    `The kubeconfig from OKE does not have exactly one ${key} in the expected form. Check whether a proxy changed the reply.`
  );
}

// src/oke/token.ts
var CREDENTIAL_VERSION = "client.authentication.k8s.io/v1beta1";
var LIFE_MS = 4 * 6e4;

// src/oke/exec.ts
var NODE_SETTINGS = ["NODE_OPTIONS", "NODE_DEBUG", "NODE_EXTRA_CA_CERTS", "NODE_ICU_DATA", "NODE_V8_COVERAGE"];
var SYSTEM_SETTINGS = ["LD_LIBRARY_PATH", "LD_PRELOAD", "OPENSSL_CONF"];
function execSetting(args, env) {
  return {
    apiVersion: CREDENTIAL_VERSION,
    command: process.execPath,
    args,
    env: [
      ...NODE_SETTINGS.map((name) => ({ name, value: "" })),
      ...SYSTEM_SETTINGS.map((name) => ({ name, value: env[name] ?? "" }))
    ]
  };
}

// src/oke/flow-nodes.ts
var DOCUMENT_MARK = "";
var CUT_SHORT_MARK = "";
var SCALAR_MARK = "";
function indentFlowNodes(original, lexer) {
  let text = original;
  let start = nextFlowNode(text, 0, lexer);
  while (start !== void 0) {
    const rest = text.slice(start);
    const length = lengthOfFlowNode(rest, lexer);
    const column = start - text.lastIndexOf("\n", start);
    const indented2 = rest.slice(0, length).replaceAll("\n", `
${" ".repeat(column)}`);
    text = text.slice(0, start) + indented2 + rest.slice(length);
    start = nextFlowNode(text, start + indented2.length, lexer);
  }
  return text;
}
function nextFlowNode(text, from, lexer) {
  for (const { source, offset } of tokensOf(text, lexer)) {
    if (offset >= from && /^[[{"']/.test(source)) {
      const rest = text.slice(offset);
      if (rest.slice(0, lengthOfFlowNode(rest, lexer)).includes("\n")) {
        return offset;
      }
    }
  }
  return void 0;
}
function lengthOfFlowNode(text, lexer) {
  let depth = 0;
  for (const { source, offset } of tokensOf(text, lexer)) {
    if (source === "[" || source === "{") {
      depth += 1;
    } else if (source === "]" || source === "}") {
      depth -= 1;
    }
    if (depth === 0) {
      return offset + source.length;
    }
  }
  return text.length;
}
function* tokensOf(text, lexer) {
  let offset = 0;
  let previous = "";
  for (const source of new lexer().lex(text)) {
    if (![DOCUMENT_MARK, CUT_SHORT_MARK, SCALAR_MARK].includes(source)) {
      if (previous !== SCALAR_MARK) {
        yield { source, offset };
      }
      offset += source.length;
    }
    previous = source;
  }
}

// src/oke/kubectl-yaml.ts
var TAG_PREFIX = "tag:yaml.org,2002:";
var STANDARD_TAGS = ["map", "seq", "str", "null", "bool", "merge"].map((name) => TAG_PREFIX + name);
var OWN_TAGS = [
  { tag: `${TAG_PREFIX}int`, default: true, test: /^[-+.\d]/, resolve: numberOrText },
  { tag: `${TAG_PREFIX}float`, resolve: numberOrText },
  { tag: `${TAG_PREFIX}binary`, resolve: (text) => Buffer.from(text, "base64").toString() }
];
var MAX_ALIASES = 1e4;
var INTEGER_WITH_BASE = /^(?<sign>[-+]?)(?<digits>0x[\da-f]+|0o?[0-7]+|0b[01]+)$/i;
var DECIMAL = /^[-+]?(\.\d+|\d+(\.\d*)?)(e[-+]?\d+)?$/i;
async function parseYaml2(text) {
  const { Lexer, parseAllDocuments } = await Promise.resolve().then(() => __toESM(require("./yaml.cjs")));
  const parse4 = (source) => parseAllDocuments(source, {
    version: "1.1",
    customTags: tagsOfKubectl,
    strict: false,
    uniqueKeys: false,
    logLevel: "silent"
  })[0];
  const asWritten = parse4(text);
  const document = asWritten?.errors.length ? parse4(indentFlowNodes(text, Lexer)) : asWritten;
  if (document === void 0) {
    return {};
  }
  if (document.errors.length > 0) {
    return void 0;
  }
  try {
    return JSON.parse(JSON.stringify(document.toJS({ maxAliasCount: MAX_ALIASES }))) ?? {};
  } catch {
    return void 0;
  }
}
function tagsOfKubectl(tags) {
  return [...tags.filter((tag) => typeof tag !== "string" && STANDARD_TAGS.includes(tag.tag)), ...OWN_TAGS];
}
function numberOrText(text) {
  const plain = text.startsWith(".") ? text : text.replaceAll("_", "");
  const { sign: sign2, digits } = INTEGER_WITH_BASE.exec(plain)?.groups ?? {};
  if (digits !== void 0) {
    const size = Number(digits.replace(/^0(?=\d)/, "0o"));
    if (size < 2 ** 64) {
      return sign2 === "-" ? -size : size;
    }
  }
  return DECIMAL.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : text;
}

// src/oke/kubeconfig-file.ts
function settingsOf(entry, kind) {
  const settings = entry[kind];
  return isObject(settings) ? settings : {};
}
async function readKubeconfig(file) {
  const name = quote(file);
  const config = await parseYaml2(decodeText(readBytes(file, name, MAX_DOCUMENT_BYTES), name));
  if (!isObject(config)) {
    throw badFile(
      name,
      'could not be read as a kubeconfig. Check it with "kubectl config view", and save it as kubectl writes it.'
    );
  }
  return {
    clusters: asArray(config.clusters).filter(isObject),
    users: asArray(config.users).filter(isObject),
    contexts: asArray(config.contexts).filter(isObject)
  };
}

// src/oke/merge.ts
var PATH_SETTINGS = ["certificate-authority", "client-certificate", "client-key", "tokenFile"];
async function readSources(files, log2) {
  const sources = [];
  for (const file of files.filter(import_node_fs.existsSync)) {
    try {
      sources.push({ file, entries: await readKubeconfig(file) });
    } catch (error) {
      if (!hasCode(error, "bad-file")) {
        throw error;
      }
      log2.warn(`A kubeconfig's contexts are left out: ${error.message}`);
    }
  }
  return sources.filter(({ entries }) => Object.values(entries).flat().length > 0);
}
function mergeEntries(ours, sources) {
  const all = [ours, ...sources.map(movableEntries)];
  const firstOfEachName = (kind) => all.flatMap((entries) => entries[kind]).filter((entry, index, list2) => list2.findIndex(({ name }) => name === entry.name) === index);
  return {
    clusters: firstOfEachName("clusters"),
    users: firstOfEachName("users"),
    contexts: firstOfEachName("contexts")
  };
}
function movableEntries({ file, entries }) {
  const folder = (0, import_node_path.dirname)(file);
  const moved = (entry, kind) => ({
    ...entry,
    [kind]: withFullPaths(settingsOf(entry, kind), folder)
  });
  return {
    clusters: entries.clusters.map((entry) => moved(entry, "cluster")),
    users: entries.users.map((entry) => moved(entry, "user")),
    contexts: entries.contexts
  };
}
function withFullPaths(settings, folder) {
  const moved = { ...settings };
  for (const key of PATH_SETTINGS) {
    const path = asString(settings[key]);
    if (path) {
      moved[key] = (0, import_node_path.resolve)(folder, path);
    }
  }
  const { exec: exec3 } = settings;
  if (isObject(exec3) && typeof exec3.command === "string" && (0, import_node_path.basename)(exec3.command) !== exec3.command) {
    moved.exec = { ...exec3, command: (0, import_node_path.resolve)(folder, exec3.command) };
  }
  return moved;
}

// src/oke/own-files.ts
var DEFAULT_FILE = "~/.kube/config";
function ownKubeconfigs(env) {
  const listed = (env.KUBECONFIG || DEFAULT_FILE).split(import_node_path.delimiter).filter(Boolean);
  return [...new Set(listed.map(fullPath))];
}
function fullPath(path) {
  const home = homeFolder();
  return home && /^~[/\\]/.test(path) ? (0, import_node_path.join)(home, path.slice(1)) : (0, import_node_path.resolve)(path);
}

// src/oke/kubeconfig.ts
var KUBECONFIG_FOLDER = /^oci-rpst-kube-[0-9a-f]{16}$/;
var PLUGIN = "oke-token.cjs";
var MERGED_FILE = ".merged";
function planKubeconfigFolder(root) {
  return (0, import_node_path.join)(root, `oci-rpst-kube-${(0, import_node_crypto.randomBytes)(8).toString("hex")}`);
}
function writeKubeconfig(plan, env) {
  try {
    (0, import_node_fs.mkdirSync)(plan.folder, { mode: 448 });
    return fillFolder(plan, env);
  } catch (error) {
    (0, import_node_fs.rmSync)(plan.folder, { recursive: true, force: true });
    throw asWriteFailure(error);
  }
}
function fillFolder({ folder, cluster, login: login2, sources }, env) {
  const name = `oke-${cluster.id.slice(-11).replaceAll(".", "-")}-${folder.slice(-6)}`;
  const exec3 = execSetting([(0, import_node_path.join)(folder, PLUGIN), login2.folder, cluster.region, cluster.id], env);
  const ours = {
    clusters: [{ name, cluster: { server: cluster.server, "certificate-authority-data": cluster.caData } }],
    users: [{ name, user: { exec: exec3 } }],
    contexts: [{ name, context: { cluster: name, user: name, namespace: cluster.namespace } }]
  };
  const file = (0, import_node_path.join)(folder, "config");
  (0, import_node_fs.writeFileSync)((0, import_node_path.join)(folder, PLUGIN), (0, import_node_fs.readFileSync)((0, import_node_path.join)(__dirname, PLUGIN)), NEW_PRIVATE_FILE);
  writeConfig(file, ours, name);
  if (sources.length === 0) {
    return { file, context: name, variables: variablesFor(file) };
  }
  const mergedFile = (0, import_node_path.join)(folder, MERGED_FILE);
  writeConfig(mergedFile, mergeEntries(ours, sources), name);
  return { file, context: name, variables: variablesFor(mergedFile) };
}
function variablesFor(file) {
  return { KUBECONFIG: file, KUBE_CONFIG_PATH: file };
}
function writeConfig(file, entries, currentContext) {
  const config = { apiVersion: "v1", kind: "Config", ...entries, "current-context": currentContext };
  (0, import_node_fs.writeFileSync)(file, JSON.stringify(config, null, 2), NEW_PRIVATE_FILE);
}
function warnOfConfigPaths(env, log2) {
  const remedy = "To reach another cluster, write config_path in that provider block, or set export-env to false.";
  const replaced = env.KUBE_CONFIG_PATH;
  if (replaced && !isOursOrMerged(fullPath(replaced), env)) {
    log2.warn(
      `KUBE_CONFIG_PATH named ${quote(replaced)} and now names this cluster, so Terraform's providers no longer read that file. ${remedy}`
    );
  }
  if (env.KUBE_CONFIG_PATHS) {
    log2.warn(
      `KUBE_CONFIG_PATHS is set, but Terraform's helm provider prefers KUBE_CONFIG_PATH, which now names this cluster. ${remedy}`
    );
  }
}
function isOursOrMerged(file, env) {
  return KUBECONFIG_FOLDER.test((0, import_node_path.basename)((0, import_node_path.dirname)(file))) || ownKubeconfigs(env).includes(file);
}

// src/cli/flags/format.ts
var FORMATS = ["sh", "powershell", "dotenv", "json"];
var FORMAT_FLAGS = {
  format: [`${FORMATS.join(", ")} (default sh)`, "FORMAT"],
  json: ["The same as --format json"]
};
function readFormat(inputs) {
  return readFlag(inputs, "json") ? "json" : readChoice(inputs, "format", FORMATS);
}
function quoteDotenv(text) {
  if (/^[\w@%+:,./-]*$/.test(text)) {
    return text;
  }
  if (!/['\r\n]/.test(text)) {
    return `'${text}'`;
  }
  if (!/["\\$`\r]/.test(text)) {
    return `"${text.replaceAll("\n", "\\n")}"`;
  }
  throw badInput("format", "is dotenv, which cannot hold a path with such quotes. Use another format or directory.");
}
function distinctVariables(variables) {
  const isTwin = (name) => name !== name.toUpperCase() && name.toUpperCase() in variables;
  return Object.fromEntries(
    Object.entries(variables).filter(([name]) => process.platform !== "win32" || !isTwin(name))
  );
}
function formatVariables(variables, format5) {
  const line = {
    sh: (name, value) => `export ${name}=${quoteSh(value)}`,
    powershell: (name, value) => `$env:${name} = ${quotePowerShell(value)}`,
    dotenv: (name, value) => `${name}=${quoteDotenv(value)}`
  }[format5];
  return Object.entries(variables).map(([name, value]) => line(name, value)).join("\n");
}

// src/cli/commands/kubeconfig.ts
var FLAGS4 = {
  "cluster-id": ["The cluster", "OCID"],
  endpoint: ["public, private or vcn-hostname (by default OKE chooses)", "KIND"],
  profile: ["The login to sign as (default the shell's)", "NAME"],
  region: ["The cluster's region (default the one in its OCID)", "REGION"],
  namespace: ["The context's namespace (default: default)", "NAME"],
  "export-env": ["true (default); with false, it prints only the file's path", "BOOLEAN"],
  directory: ["Where to look if the shell's variables name no login", "FOLDER"],
  timeout: ["Deadline (default 2m)", "DURATION"],
  ...FORMAT_FLAGS
};
var kubeconfig = {
  name: "kubeconfig",
  summary: "Write a kubeconfig for an OKE cluster that signs as a login, and print the environment for a shell.",
  usage: "--cluster-id OCID [flags]",
  flags: FLAGS4,
  notes: `It runs after "oci-rpst login" or the action, or inside "oci-rpst exec".

Examples:
  variables=$(oci-rpst kubeconfig --cluster-id "$CLUSTER") && eval "$variables"`,
  run: run5
};
async function run5(inputs) {
  const request2 = readClusterRequest(inputs);
  const format5 = readFormat(inputs);
  const exports2 = readChoice(inputs, "export-env", ["true", "files", "inline", "false"]) !== "false";
  const login2 = chooseLogin(shellLogins(inputs), readLine(inputs, "profile"));
  const cluster = await findCluster(request2, login2, startTask({ seconds: readTimeout(inputs), log, env: process.env }));
  const sources = exports2 ? await readSources(ownKubeconfigs(process.env), log) : [];
  const folder = planKubeconfigFolder((0, import_node_path.dirname)(login2.folder));
  const { file, context, variables } = writeKubeconfig({ folder, cluster, login: login2, sources }, process.env);
  if (format5 === "json") {
    printJson({ "kubeconfig-file": file, context, environment: exports2 ? variables : {} });
  } else {
    print(exports2 ? formatVariables(variables, format5) : file);
  }
  if (exports2) {
    warnOfConfigPaths(process.env, log);
  }
  log.info(`The context ${context} reaches ${cluster.server} as the login ${login2.profile}, of ${login2.tenancy}.`);
  return 0;
}

// src/handoff/outputs.ts
function publicOutputs({ session, location, registries }) {
  const files = filesIn(location.folder);
  const outputs = {
    "token-file": files.token,
    "private-key-file": files.key,
    "config-file": location.configFile,
    profile: location.profile,
    "expires-at": session.expiresAt,
    tenancy: session.tenancy,
    region: session.region,
    claims: JSON.stringify(session.claims)
  };
  const [registry] = registries.keys();
  return registry ? { ...outputs, registry, "registry-username": REGISTRY_USERNAME } : outputs;
}
function identityRows({ session, location }) {
  const principal = session.name ? { name: session.name, ...session.claims } : session.claims;
  return [
    { label: "Tenancy", value: session.tenancy },
    { label: "Region", value: session.region },
    { label: "Profile", value: location.profile },
    { label: "Expires", value: session.expiresAt },
    ...Object.entries(principal).map(([name, value]) => ({ label: `request.principal.${name}`, value }))
  ];
}

// src/cli/flags/directory.ts
var TEMPORARY_ROOT = "oci-rpst-login-";
function refuseSharedDirectory(directory) {
  const { uid, mode } = (0, import_node_fs.lstatSync)(directory);
  if (process.getuid === void 0 || uid === process.getuid() && (mode & 18) === 0) {
    return;
  }
  throw new Failure(
    "write-failed",
    `${quote(directory)} is a link, or others can write to it. Choose a private folder.`
  );
}

// src/cli/commands/login.ts
var FLAGS5 = {
  ...SESSION_FLAGS,
  directory: ["Keep the files here (default a new temporary folder)", "FOLDER"],
  ...FORMAT_FLAGS
};
var login = {
  name: "login",
  summary: "Log in and print the environment for a shell.",
  usage: "[flags]",
  flags: FLAGS5,
  notes: `It prints OCI_RPST_DIRECTORY too, so later logins in the shell share one file of profiles, and
"oci-rpst logout" finds them all. To renew a token, give "oci-rpst exec" the flag --refresh.

Examples:
  variables=$(oci-rpst login --oidc-token-file jwt.txt) && eval "$variables"
  oci-rpst login --format powershell | Out-String | Invoke-Expression
  oci-rpst login --profile prod --config-file ~/.oci/config --json`,
  run: run6
};
async function run6(inputs) {
  const format5 = readFormat(inputs);
  if (readFlag(inputs, "refresh")) {
    throw badInput(
      "refresh",
      'needs a process that keeps running, and "login" ends at once. Give it to "oci-rpst exec" instead.'
    );
  }
  const directory = readPath(inputs, "directory");
  const { session, options, task } = await obtainSession(inputs);
  if (directory) {
    (0, import_node_fs.mkdirSync)(directory, { recursive: true, mode: 448 });
    refuseSharedDirectory(directory);
  }
  const root = directory ?? makeRoot(TEMPORARY_ROOT);
  const removeRoot = () => {
    if (!directory) {
      (0, import_node_fs.rmdirSync)(root);
    }
  };
  const guard = guardKey(removeRoot);
  const publish = async (done) => {
    if (await guard.interruption()) {
      throw new Error("The login was interrupted");
    }
    if (printLogin(done, root, format5) === "reader-left") {
      log.warn(`Nothing read the variables. To end this login, run: oci-rpst logout --directory ${quoteSh(root)}`);
    }
  };
  try {
    const done = await handOff(session, options, { root, remember: guard.remember, publish }, task);
    for (const { label, value } of identityRows(done)) {
      log.info(`${label}: ${value}`);
    }
    return 0;
  } catch (error) {
    removeRoot();
    return await guard.explain(error);
  } finally {
    await guard.release();
  }
}
function printLogin(done, root, format5) {
  const environment = { ...done.variables, OCI_RPST_DIRECTORY: root };
  if (format5 === "json") {
    return printJson({
      ...publicOutputs(done),
      claims: done.session.claims,
      environment: distinctVariables(environment)
    });
  }
  return print(formatVariables(environment, format5));
}

// src/runner/command-file.ts
function appendValues(file, values, folder) {
  appendEntries(file, values, `end-of-${(0, import_node_path.basename)(folder)}`);
}
function appendEntries(file, values, delimiter2) {
  const entries = Object.entries(values).map(([name, value]) => `${name}<<${delimiter2}
${value}
${delimiter2}
`);
  if (entries.length > 0) {
    (0, import_node_fs.appendFileSync)(process.env[file] ?? "", entries.join(""));
  }
}

// src/cli/commands/logout.ts
var FLAGS6 = { directory: ["The folder of the logins (on a runner, RUNNER_TEMP)", "FOLDER"] };
var logout = {
  name: "logout",
  summary: 'Remove the tokens, keys, profiles and Docker logins that "login" or the action left.',
  usage: "[--directory FOLDER]",
  flags: FLAGS6,
  notes: `"oci-rpst login" sets that variable. The shell's OCI variables stay set, but their files are gone.
In a GitHub job it ends every login so far, and later steps get the variables that the job began with.

Examples:
  trap 'oci-rpst logout' EXIT`,
  run: run7
};
async function run7(inputs) {
  const { RUNNER_TEMP: jobFolder, GITHUB_ENV: variablesFile } = process.env;
  const root = readPath(inputs, "directory") ?? jobFolder;
  if (!root) {
    throw badInput("directory", 'is empty. Give the OCI_RPST_DIRECTORY that "login" printed.');
  }
  if ((0, import_node_fs.existsSync)(root) && root !== jobFolder) {
    refuseSharedDirectory(root);
  }
  const folders = loginsIn(root);
  const laterVariables = { ...process.env };
  let isComplete2 = true;
  for (const folder of folders) {
    const previous = parseObject(readIfPossible(filesIn(folder).previous));
    const isRemoved = await endLogin(readFootprint(folder), log, process.env);
    isComplete2 &&= isRemoved;
    if (previous && variablesFile) {
      appendValues("GITHUB_ENV", previous, folder);
      Object.assign(laterVariables, previous);
    }
  }
  removeIfTemporary(root);
  log.info(`Removed ${plural(folders.length, "login")}.`);
  if (namesEndedConfig(laterVariables)) {
    log.warn(
      "DOCKER_CONFIG still names a login's private config, which is gone, so Docker finds none of your logins. Unset it, or set it back to the folder that it named before the login."
    );
  }
  return isComplete2 ? 0 : 1;
}
function removeIfTemporary(root) {
  if ((0, import_node_path.basename)(root).startsWith(TEMPORARY_ROOT) && (0, import_node_fs.existsSync)(root) && (0, import_node_fs.readdirSync)(root).length === 0) {
    (0, import_node_fs.rmdirSync)(root);
  }
}
function readFootprint(folder) {
  const files = filesIn(folder);
  const saved = parseObject(readIfThere(files.footprint) ?? "");
  const dockerHosts = Object.keys(parseObject(readIfThere(files.docker) ?? "") ?? {});
  return { configs: [sharedConfigEdit((0, import_node_path.dirname)(folder))], dockerHosts, ...saved, folder };
}

// src/admin/change.ts
function stepsOf(plan) {
  return plan.flat(2).map((change) => ({ change, status: "planned" }));
}
function changesInEffect(steps) {
  return steps.filter(({ status }) => status === "done" || status === "planned").map(({ change }) => change);
}

// src/admin/grants/grant.ts
var UNKNOWN_DOMAIN = "<domain OCID>";
var PRINCIPAL = "request.principal.";
function limitsAsClaims(repository, limits) {
  const { environment, branch, workflow, actorId, event } = limits;
  const ref = branch && `refs/heads/${branch}`;
  const claims = {
    ext_environment: environment,
    // The claim workflow_ref holds the branch too, so the two cost one of the trust's three claims.
    ext_workflow_ref: workflow && `${repository}/.github/workflows/${workflow}@${ref}`,
    ext_ref: workflow ? void 0 : ref,
    ext_actor_id: actorId,
    ext_event_name: event
  };
  return Object.fromEntries(Object.entries(claims).flatMap(([claim, value]) => value ? [[claim, value]] : []));
}
function sharedClaims(grant) {
  const { repository } = grant;
  return { ...limitsAsClaims(repository, { ...grant, workflow: void 0 }), ...limitsAsClaims(repository, grant) };
}
function claimsTestedBy(limits) {
  return ["ext_repository_id", ...Object.keys(limitsAsClaims("", limits))];
}
function identityOf2(grant, domainOcid) {
  return {
    domainOcid: isOcid(domainOcid) ? domainOcid : UNKNOWN_DOMAIN,
    repositoryId: grant.repositoryId,
    limits: limitsAsClaims(grant.repository, grant)
  };
}
function isOcid(text) {
  return /^ocid1\.[\w.-]+$/.test(text ?? "");
}
function isWriting(access2) {
  return !/^(inspect|read) /.test(access2);
}
function writesState({ allow, terraformState }) {
  return terraformState?.access === void 0 ? allow.some(isWriting) : terraformState.access === "write";
}
function statementsFor(grant, domainOcid) {
  const identity = identityOf2(grant, domainOcid);
  const principal = {
    type: PRINCIPAL_TYPE,
    "domain.id": identity.domainOcid,
    ext_repository_id: grant.repositoryId,
    ...identity.limits
  };
  const statement = (access2, target = {}) => {
    const conditions = [
      ...Object.entries(principal).map(([name, value]) => `${PRINCIPAL}${name} = '${value}'`),
      ...Object.entries(target).map(([name, value]) => `target.${name}.name = '${value}'`)
    ];
    return `Allow any-user to ${access2} in ${locationOf(grant.compartment)} where all { ${conditions.join(", ")} }`;
  };
  const statements = grant.allow.map((access2) => statement(access2));
  if (grant.terraformState === void 0) {
    return statements;
  }
  const { bucket, key } = grant.terraformState;
  return [
    ...statements,
    statement("inspect objects", { bucket }),
    statement(`${writesState(grant) ? "manage" : "read"} objects`, { bucket, object: key }),
    statement("manage objects", { bucket, object: `${key}.lock` })
  ];
}
function locationOf(compartment) {
  if (compartment === void 0 || compartment.startsWith("ocid1.tenancy.")) {
    return "tenancy";
  }
  return compartment.startsWith("ocid1.") ? `compartment id ${compartment}` : `compartment ${compartment}`;
}
function readStatement(text) {
  const statement = parseStatement({ text, line: 1 });
  const conditions = "problem" in statement ? void 0 : conditionsIfSetupsForm(statement);
  if ("problem" in statement || conditions === void 0) {
    return void 0;
  }
  const exact = conditions.filter(isExact);
  const ofPrincipal = exact.filter(({ variable }) => variable.startsWith(PRINCIPAL));
  const principal = Object.fromEntries(
    ofPrincipal.map(({ variable, value }) => [variable.slice(PRINCIPAL.length), value])
  );
  const { type: type2, "domain.id": domainOcid, ext_repository_id: repositoryId, ...limits } = principal;
  const hasOtherTests = conditions.filter(mayTestPrincipal).length !== Object.keys(principal).length;
  if (hasOtherTests || type2?.toLowerCase() !== PRINCIPAL_TYPE || domainOcid === void 0 || repositoryId === void 0) {
    return void 0;
  }
  const targets = exact.filter(({ variable }) => variable.startsWith("target.")).map(({ value }) => value);
  const access2 = `${describeAccess(statement)}${targets.length > 0 ? ` (${targets.join("/")})` : ""}`;
  return { domainOcid, repositoryId, limits, access: access2, text };
}
function conditionsIfSetupsForm({ effect, subject, where }) {
  return effect === "allow" && subject.join() === "any-user" && where?.kind === "all" ? where.conditions : void 0;
}
function isExact(condition) {
  return condition.kind === "comparison" && condition.operator === "=" && !condition.isPattern;
}
function mayTestPrincipal(condition) {
  return leavesIn(condition).some((leaf) => leaf.kind !== "comparison" || leaf.variable.startsWith(PRINCIPAL));
}
function storedStatements({ statements }, domainOcid) {
  return statements.flatMap((text) => readStatement(text) ?? []).filter((one) => one.domainOcid.toLowerCase() === domainOcid?.toLowerCase());
}
function isSameGrant(a, b) {
  return keyOf2(a) === keyOf2(b);
}
function keyOf2({ domainOcid, repositoryId, limits }) {
  const values = Object.entries(limits).map(([claim, value]) => [claim, withoutRepository(value)]);
  return JSON.stringify([domainOcid, repositoryId, values.sort()]).toLowerCase();
}
function withoutRepository(value) {
  return value.replace(/^[^/]+\/[^/]+\/\.github\/workflows\//i, "");
}
function describeLimits({ limits }) {
  const parts = Object.entries(limits).map(
    ([claim, value]) => `${claim.replace(/^ext_/, "")} ${withoutRepository(value)}`
  );
  return parts.join(", ") || "no limits";
}

// src/admin/grants/tenancy.ts
function requireIdentity({ identity }) {
  if (identity === void 0) {
    throw badInput("This command", "needs --oci-profile, because OCI's API for policies takes only signed requests.");
  }
  return identity;
}
async function readTenancy3(context) {
  return context.identity && requireTenancy(context);
}
async function requireTenancy(context) {
  const identity = requireIdentity(context);
  const listed = await unlessFailure(identity.compartments(), "admin-refused");
  const compartments = listed ?? [identity.root];
  const read2 = await identity.policiesOf(compartments, (done, all2) => context.progress("Compartments read", done, all2));
  if (read2[0]?.refusal) {
    throw read2[0].refusal;
  }
  const all = read2.flatMap(({ policies }) => policies);
  const refused = read2.filter(({ refusal: refusal3 }) => refusal3).map(({ compartment }) => compartment.name);
  return {
    compartments,
    areCompartmentsListed: listed !== void 0,
    policies: all.filter(({ state }) => state !== "deleting"),
    beingDeleted: all.filter(({ state }) => state === "deleting"),
    unread: listed ? refused : ["(all below the root)"],
    dynamicGroups: await unlessFailure(findJobsGroups(all, identity, context), "admin-refused")
  };
}
async function findJobsGroups(policies, identity, { domain }) {
  const isNamed = policies.some(({ statements }) => statements.some((text) => /dynamic-group/i.test(text)));
  const groups = isNamed ? [...await listDefaultGroups(identity), ...await listDomainGroups(domain)] : [];
  const names = groups.filter(({ rule }) => holdsJobs(rule)).flatMap(({ name, ids }) => [name, ...ids]);
  return new Set(names.map((name) => name.toLowerCase()));
}
function findBlindSpots({ unread: unread2, dynamicGroups }) {
  const warnings = unread2.map(
    (name) => `The policies of the compartment ${quote(name)} could not be read, and may grant access too.`
  );
  if (dynamicGroups === void 0) {
    warnings.push("The dynamic groups could not be read. If one holds CI jobs, its statements grant access too.");
  }
  return warnings;
}
function activePolicies({ policies }) {
  return policies.filter(({ state }) => state === "active");
}
function afterChanges(tenancy, changes) {
  return { ...tenancy, policies: changes.reduce(policiesAfter, tenancy.policies) };
}
function policiesAfter(policies, change) {
  switch (change.kind) {
    case "create-policy":
      return [...policies, { ...change.policy, id: "", state: "active" }];
    case "update-policy":
      return policies.map(
        (one) => one.id === change.policy.id ? { ...one, statements: statementsAfter(change) } : one
      );
    case "delete-policy":
      return policies.filter(({ id }) => id !== change.policy.id);
    default:
      return policies;
  }
}
function statementsAfter({ policy, added, removed }) {
  return [...policy.statements.filter((text) => !removed.some((one) => one.text === text)), ...added];
}
function meaningOf(text, keptIn, { compartments }) {
  const statement = parseStatement({ text, line: 1 });
  if ("problem" in statement) {
    return text.toLowerCase().replace(/\s+/g, " ");
  }
  const { effect, subject, access: access2, location, where } = statement;
  const place = locate(location, keptIn, compartments)?.id ?? location;
  return JSON.stringify([
    effect,
    subject,
    access2,
    place,
    requiredParts(where).map((part) => formatCondition(part).toLowerCase()).sort()
  ]);
}

// src/admin/grants/write.ts
async function applyPolicyChange(change, domainOcid, context) {
  const identity = requireIdentity(context);
  switch (change.kind) {
    case "create-policy":
      return identity.createPolicy({ ...change.policy, statements: withDomain(change.policy.statements, domainOcid) });
    case "update-policy":
      return rewritePolicy(identity, change.policy, statementsAfter(change));
    case "delete-policy":
      return rewritePolicy(identity, change.policy, []);
  }
}
function withDomain(statements, domainOcid) {
  if (isOcid(domainOcid)) {
    return statements.map((text) => text.replace(UNKNOWN_DOMAIN, domainOcid));
  }
  if (statements.some((text) => text.includes(UNKNOWN_DOMAIN))) {
    throw new Failure(
      "unexpected-reply",
      "The trust does not name its domain's OCID. Fill it in, and create the policy with the printed command."
    );
  }
  return statements;
}
async function rewritePolicy(api, policy, statements) {
  if (!await api.replaceStatements(policy, statements)) {
    throw new Failure(
      "policy-conflict",
      `Someone changed the policy ${quote(policy.name)} while this command ran, so it was left as they made it. Run the command again to plan from what the policy says now.`
    );
  }
}

// src/api/github/rate-limits.ts
var WRITE_GAP_MS = 1e3;
var MINUTE_MS3 = 6e4;
var READS_A_MINUTE = 800;
var REPOSITORY3 = /^repos\/[^/]+\/[^/]+/;
var NAME_OR_ID = /(?<=environments\/|repositories\/)[^/]+/;
var QUERY = /\?.*/;
function quotaIn(reply) {
  const header = (name) => Number(reply.headers[`x-ratelimit-${name}`] ?? Number.NaN);
  const resetsAt = Date.now() + header("reset") * 1e3 - serverTime(reply);
  const quota = { limit: header("limit"), remaining: header("remaining"), resetsAt };
  return Object.values(quota).some(Number.isNaN) ? void 0 : quota;
}
function rateLimitMs(reply) {
  if (reply.status !== 403 && reply.status !== 429) {
    return void 0;
  }
  if (reply.headers["retry-after"] !== void 0) {
    return retryAfterMs(reply);
  }
  const quota = quotaIn(reply);
  if (quota?.remaining === 0) {
    return Math.max(0, quota.resetsAt - Date.now());
  }
  return reply.status === 429 || /rate limit/i.test(reply.body) ? MINUTE_MS3 : void 0;
}
var Pacer = class {
  lastWriteEndedAt = 0;
  readTimes = /* @__PURE__ */ new Map();
  async pace(method, path, send3) {
    if (method === "GET") {
      await sleepUntil2(this.reserveRead(path));
      return send3();
    }
    await sleepUntil2(this.lastWriteEndedAt + WRITE_GAP_MS);
    return send3().finally(() => {
      this.lastWriteEndedAt = Date.now();
    });
  }
  reserveRead(path) {
    const endpoint = path.replace(REPOSITORY3, "").replace(NAME_OR_ID, "").replace(QUERY, "");
    const times = this.readTimes.get(endpoint) ?? [];
    const startAt = Math.max(Date.now(), (times.at(-READS_A_MINUTE) ?? 0) + MINUTE_MS3);
    this.readTimes.set(endpoint, [...times.slice(1 - READS_A_MINUTE), startAt]);
    return startAt;
  }
};
async function sleepUntil2(time) {
  if (time > Date.now()) {
    await (0, import_promises.setTimeout)(time - Date.now());
  }
}
function formatClockTime(time) {
  return `${new Date(time + MINUTE_MS3 - 1).toISOString().slice(11, 16)} UTC`;
}

// src/admin/trust/app.ts
var REGENERATOR = "AppClientSecretRegenerator";
async function listApps(api, where) {
  return (await api.list(APPS, where)).map(readApp);
}
function readApp({ id, name, displayName, description, active, domainOcid }) {
  return {
    id: asText(id),
    clientId: asString(name) ?? "",
    displayName: asString(displayName) ?? "",
    description: asString(description) ?? "",
    isActive: active === true,
    domainOcid: asString(domainOcid)
  };
}
async function createApp(api, displayName) {
  const fields = {
    schemas: [APP_SCHEMA],
    displayName,
    description: MARK,
    basedOnTemplate: { value: "CustomWebAppTemplateId" },
    isOAuthClient: true,
    clientType: "confidential",
    allowedGrants: ["client_credentials"],
    active: true
  };
  const created = await api.call("POST", APPS, fields, { once: true }).catch((error) => {
    const note = "Note that a Free identity domain has room for only two apps of your own.";
    throw hasCode(error, "admin-refused") ? new Failure(error.code, `${error.message} ${note}`) : error;
  });
  const app = readApp(created);
  const secret = secretIn(created);
  if (app.clientId === "" || secret === void 0) {
    throw new Failure("unexpected-reply", "The identity domain gave an app without a client ID or secret. Run again.");
  }
  if (!app.isActive) {
    await setAppStatus(api, app, { active: true });
  }
  return { app, secret };
}
async function setAppStatus(api, { id }, status) {
  await api.call("PUT", resourcePath("AppStatusChanger", id), { schemas: [`${APP_SCHEMA}StatusChanger`], ...status });
}
async function deleteApp(api, app) {
  await setAppStatus(api, app, { active: false });
  await api.call("DELETE", resourcePath(APPS, app.id));
}
async function readAppSecret(api, { id }) {
  return secretIn(await api.call("GET", resourcePath(APPS, id)));
}
async function isSecretStale(api, app, secret) {
  const current = await readAppSecret(api, app);
  return current === void 0 ? app.isActive && api.refusesSecret({ id: app.clientId, secret }) : current !== secret;
}
async function replaceAppSecret(api, app, oldSecret) {
  const request2 = { schemas: [`urn:ietf:params:scim:schemas:oracle:idcs:${REGENERATOR}`], appId: app.id };
  const sent = api.call("POST", REGENERATOR, request2, { once: true });
  const reply = await unlessFailure(sent, "unavailable", "unexpected-reply");
  const secret = secretIn(reply ?? {}) ?? await unlessFailure(readAppSecret(api, app));
  if (secret === void 0) {
    throw new Failure(
      "secret-unreadable",
      "The identity domain did not send the new secret, and the old one may no longer work. Run rotate again now."
    );
  }
  if (secret === oldSecret) {
    throw new Failure(
      "unavailable",
      "The identity domain has not replaced the secret. The old one still works, but the request may yet take effect and lock every job out. Run rotate again now."
    );
  }
  return secret;
}
function secretIn({ clientSecret }) {
  const secret = asString(clientSecret);
  return secret && protect(secret);
}

// src/admin/settings/scopes.ts
var SECRET_NAME = "OCI_CLIENT_SECRET";
var DOMAIN_VARIABLE = "OCI_DOMAIN_URL";
var CLIENT_VARIABLE = "OCI_CLIENT_ID";
function hasSecret({ secrets: secrets2 }) {
  return secrets2.has(SECRET_NAME);
}
function hidesItsApp({ secrets: secrets2 }) {
  return secrets2.has(CLIENT_VARIABLE) || secrets2.has(DOMAIN_VARIABLE);
}
function requireWritable({ name, isArchived, mayWrite }) {
  if (isArchived) {
    throw new Failure("gh-failed", `${name} is archived, so its settings cannot be changed.`);
  }
  if (!mayWrite) {
    throw new Failure("gh-failed", `gh's user cannot write to ${name}. Run "gh auth login" as a user who can.`);
  }
}
async function readRepositorySettings(api, repository, login2) {
  const readScope = async (place, parent) => {
    const settings = await api.read(place);
    return { ...settings, place, owner: await ownerOf(settings, login2, parent) };
  };
  const own = await readScope({ repository });
  const environments = [];
  for (const { name } of await api.environments(repository)) {
    environments.push(await readScope({ repository, environment: asText(name) }, own));
  }
  return { own, environments, inherited: { variables: /* @__PURE__ */ new Map(), secrets: /* @__PURE__ */ new Map(), isUnread: false } };
}
async function readInherited(api, repository, settings) {
  return repository.isOrganisations ? { ...settings, inherited: await api.readInherited(repository.name) } : settings;
}
async function ownerOf(settings, login2, parent) {
  const clientId = settings.variables.get(CLIENT_VARIABLE);
  const domainUrl = settings.variables.get(DOMAIN_VARIABLE);
  const isOurDomain = isUrlOf(domainUrl ?? parent?.variables.get(DOMAIN_VARIABLE), login2);
  if (clientId !== void 0) {
    const isOurs = login2.clientIds.includes(clientId) || isOurDomain && (await listApps(login2.domain, ["name", clientId])).length === 0;
    return isOurs ? "us" : "another";
  }
  if (domainUrl !== void 0 && !isOurDomain || hidesItsApp(settings)) {
    return "another";
  }
  if (hasSecret(settings)) {
    return "unlabelled";
  }
  return domainUrl === void 0 ? "nobody" : "us";
}
function isUrlOf(text, { domainUrl }) {
  try {
    return readDomainUrl(() => text ?? "") === domainUrl;
  } catch {
    return false;
  }
}
function valueIn(scope, name, { own, inherited: inherited2 }) {
  return scope.variables.get(name) ?? own.variables.get(name) ?? inherited2.variables.get(name);
}
function lendsOurClientId({ own, inherited: inherited2 }, { clientIds }) {
  return own.variables.has(CLIENT_VARIABLE) ? own.owner === "us" : clientIds.includes(inherited2.variables.get(CLIENT_VARIABLE) ?? "");
}
function scopesInUse(settings, login2) {
  const takesLoneSecrets = lendsOurClientId(settings, login2);
  return [settings.own, ...settings.environments].filter(
    ({ owner }) => owner === "us" || owner === "unlabelled" && takesLoneSecrets
  );
}
function describePlace({ repository, environment, isDependabot }) {
  if (environment !== void 0) {
    return `the environment ${quote(environment)} of ${repository}`;
  }
  return isDependabot ? `Dependabot's secrets of ${repository}` : repository;
}
function settingNames({ needsApp }) {
  return needsApp ? [DOMAIN_VARIABLE, CLIENT_VARIABLE, SECRET_NAME] : [DOMAIN_VARIABLE];
}

// src/admin/settings/write.ts
var PROBE_NAME = "OCI_RPST_WRITE_PROBE";
var RESET_MARGIN_MS = 2e3;
async function applySettingsChange(change, state, context) {
  const { settings } = context;
  switch (change.kind) {
    case "store-variable":
      return settings.storeVariable(change.place, change.name, change.value ?? state.app?.clientId ?? "");
    case "store-secret":
      if (state.secret === void 0) {
        throw unreadableSecret(change.place, context);
      }
      return settings.storeSecret(change.place, SECRET_NAME, state.secret);
    case "delete-setting":
      return settings.delete(change.place, change.setting, change.name);
    case "prove-write":
      await settings.storeSecret(change.place, PROBE_NAME, "oci-rpst deletes this at once");
      return settings.delete(change.place, "secret", PROBE_NAME);
    case "reserve-requests":
      return waitForRequests(change, context);
  }
}
function unreadableSecret(place, context) {
  const rotate2 = context.command("rotate", "--store-in-github", "--repository", place.repository);
  return new Failure(
    "secret-unreadable",
    `The identity domain does not show the app's secret again, so it was not stored in ${describePlace(place)}. Run "${rotate2}" to make a new one and store it in every repository.`
  );
}
async function waitForRequests({ count, waitSeconds }, { settings, log: log2 }) {
  const { github } = settings;
  const shortage = findShortage(github, count, waitSeconds);
  if (shortage) {
    throw shortage;
  }
  const { quota } = github;
  if (quota && quota.remaining < count && quota.resetsAt > Date.now()) {
    log2.info(`Waiting until ${formatClockTime(quota.resetsAt)}, when GitHub allows enough requests again.`);
    await (0, import_promises.setTimeout)(quota.resetsAt + RESET_MARGIN_MS - Date.now());
  }
}
function findShortage({ quota, requestCount }, count, waitSeconds) {
  if (quota === void 0 || quota.remaining >= count) {
    return void 0;
  }
  const problem = `The secret was not replaced, because storing it takes ${count} more requests to GitHub`;
  if (count > quota.limit) {
    return new Failure(
      "rate-limited",
      `${problem}, which allows ${quota.limit} an hour. Keep one secret at the organisation instead: see ${docsUrl("rotate-and-remove.md#many-repositories")}`
    );
  }
  if (quota.resetsAt - Date.now() > waitSeconds * 1e3) {
    const later = count + requestCount <= quota.limit ? ", or run the command again after that" : "";
    return new Failure(
      "rate-limited",
      `${problem}, and ${quota.remaining} are left until ${formatClockTime(quota.resetsAt)}. Give --timeout 1h to wait${later}.`
    );
  }
  return void 0;
}

// src/admin/trust/claim-budget.ts
var DEFAULT_CLAIMS = ["ext_repository_id", "ext_ref"];
var IF_TESTED = `A policy that tests a dropped claim would deny its jobs. Limit this grant by the claims that the trust has, take away the grants named below with the command remove, or use ${ANOTHER_DOMAIN}.`;
var IF_UNREAD = "Setup could not read every policy of the tenancy, so it cannot tell whether one tests a claim that would go. Give an --oci-profile that may read them; or check them yourself, and give --claims with --drop-unchecked-claims.";
function chooseFirstClaims({ needed, listed }, tested, log2) {
  const required = [.../* @__PURE__ */ new Set([...needed, ...tested])].slice(0, MAX_PROPAGATIONS);
  const withDefaults = [.../* @__PURE__ */ new Set([...DEFAULT_CLAIMS, ...required])];
  const claims = listed ?? (withDefaults.length > MAX_PROPAGATIONS ? required : withDefaults);
  for (const claim of tested.filter((one) => !claims.includes(one))) {
    log2.warn(
      `The new trust does not propagate ${claim}, so a grant that tests it serves no job, and a Deny that tests it stops none.`
    );
  }
  return claims;
}
function claimsInUse(tenancy, domainOcid) {
  const matters = (policy) => [
    ...storedStatements(policy, domainOcid).map(({ text }) => text),
    ...policy.statements.filter((text) => /^\s*deny\b/i.test(text))
  ];
  const variables = (tenancy?.policies ?? []).flatMap(matters).flatMap(principalVariablesIn);
  return GITHUB_CLAIMS.map((claim) => `ext_${claim}`).filter((claim) => variables.includes(claim));
}
function principalVariablesIn(text) {
  return text.toLowerCase().match(/(?<=request\.principal\.)[\w-]+/g) ?? [];
}
function chooseClaims(request2, trust, tenancy) {
  const { needed, listed } = request2;
  const current = trust.claimPropagations;
  const wanted = listed ?? [.../* @__PURE__ */ new Set([...current, ...needed])];
  const candidates = current.filter((claim) => !(listed ?? needed).includes(claim));
  const toDrop = listed ? candidates.length : wanted.length - MAX_PROPAGATIONS;
  if (toDrop <= 0) {
    return wanted;
  }
  const testers = (claim) => policiesThatTest(claim, tenancy?.policies ?? [], trust.domainOcid);
  const unused = candidates.filter((claim) => testers(claim).length === 0).slice(-toDrop);
  const mayDrop = tenancy?.unread.length === 0 || listed !== void 0 && request2.mayDropUnchecked;
  if (unused.length === toDrop && mayDrop) {
    return wanted.filter((claim) => !unused.includes(claim));
  }
  const problem = listed ? `--claims would drop ${candidates.join(" and ")} from the trust.` : `This grant needs the claims ${needed.join(", ")}. The trust propagates ${current.join(", ")}, and three is the most.`;
  const details = [
    ...candidates.flatMap((claim) => testers(claim).map((name) => `${claim} is tested by the policy ${quote(name)}.`)),
    ...(tenancy?.unread ?? []).map((name) => `The compartment ${quote(name)} could not be read.`)
  ];
  throw new Failure("trust-conflict", `${problem} ${unused.length < toDrop ? IF_TESTED : IF_UNREAD}`, { details });
}
function policiesThatTest(claim, policies, domainOcid) {
  const tests = (text) => {
    const grantDomain = readStatement(text)?.domainOcid.toLowerCase();
    const isElsewhere = domainOcid !== "" && grantDomain !== void 0 && grantDomain !== domainOcid.toLowerCase();
    return !isElsewhere && testsClaim(text, claim);
  };
  return policies.filter(({ statements }) => statements.some(tests)).map(({ name }) => name);
}
function testsClaim(statement, claim) {
  return principalVariablesIn(statement).includes(claim.toLowerCase());
}

// src/admin/trust/plan.ts
var DEFAULT_RES_TYPE = "ref_github";
function nameFor(issuer) {
  return `oci-rpst-${issuer === GITHUB_ISSUER ? "github" : issuer.slice(8).replace(/\W+/g, "-")}`;
}
async function listTrusts(api) {
  return (await api.list(TRUSTS)).map(readTrust);
}
async function findTrust(api, desired) {
  const name = nameFor(desired.issuer);
  const trusts = await listTrusts(api);
  const trust = trusts.find(({ issuer }) => issuer === desired.issuer) ?? trusts.find((other) => other.name === name);
  if (trust) {
    refuseForeignTrust(trust, desired);
  }
  const app = desired.needsApp ? await findApp(api, desired.issuer, trust) : void 0;
  if (app && !isMarked(app)) {
    throw conflict(`An app named ${quote(name)} exists that setup did not make. Rename it, and run again.`);
  }
  const isListed = app && trusts.some(({ oauthClients }) => oauthClients.includes(app.clientId));
  return {
    trust,
    otherTrusts: trusts.filter((other) => other !== trust),
    app: isListed ? app : void 0,
    abandonedApp: isListed ? void 0 : app
  };
}
async function findApp(api, issuer, trust) {
  const [named] = await listApps(api, ["displayName", nameFor(issuer)]);
  if (named !== void 0 || trust === void 0) {
    return named;
  }
  const listed = await Promise.all(trust.oauthClients.map((clientId) => listApps(api, ["name", clientId])));
  return listed.flat().find(isMarked);
}
function planTrust(found, desired, chosen) {
  const { needsApp } = desired;
  const name = nameFor(desired.issuer);
  const fields = wantedFields(desired, found.trust, chosen);
  const changes = needsApp ? planApp(found, name) : [];
  if (found.trust === void 0) {
    changes.push({ kind: "create-trust", name, fields });
  } else {
    const differing = differingFields(found.trust, fields);
    const addsApp = needsApp && !found.trust.oauthClients.includes(found.app?.clientId ?? "");
    if (addsApp || Object.keys(differing).length > 0) {
      changes.push({ kind: "update-trust", trust: found.trust, fields: differing, addsApp });
    }
  }
  return { ...found, needsApp, fields, changes };
}
function planApp({ app, abandonedApp }, name) {
  if (app) {
    return app.isActive ? [] : [{ kind: "activate-app", app }];
  }
  const create = { kind: "create-app", name };
  return abandonedApp ? [{ kind: "delete-app", app: abandonedApp, isAbandoned: true }, create] : [create];
}
function differingFields(trust, fields) {
  const differing = Object.entries(fields).filter(([key, value]) => !isSame2(trust[key], value));
  return Object.fromEntries(differing);
}
function validatedValue(trust, claim) {
  return trust?.claimValidations.find(({ name }) => name === claim)?.value;
}
function refuseForeignTrust(trust, { ownerId }) {
  const limit = "A domain takes one trust for each issuer";
  if (!isMarked(trust)) {
    const isUpst = issuesUpsts(trust);
    throw conflict(
      `The ${isUpst ? "UPST trust" : "trust"} ${quote(trust.name)} for ${quote(trust.issuer)} was not made by setup, and is left alone. ${limit}: delete that trust once nothing needs it, keep it and ${isUpst ? "log in with token-type upst" : 'test it with "oci-rpst check"'}, or use ${ANOTHER_DOMAIN}.`
    );
  }
  const pinned = validatedValue(trust, "repository_owner_id");
  if (pinned !== void 0 && pinned !== ownerId) {
    throw conflict(
      `The trust ${quote(trust.name)} admits the owner with id ${quote(pinned)}, and this repository's owner is ${ownerId}. ${limit}, and one value for each claim: for this owner, use ${ANOTHER_DOMAIN}.`
    );
  }
}
function wantedFields(desired, trust, chosen) {
  const ours = [
    { name: "aud", value: desired.audience ?? validatedValue(trust, "aud") ?? DEFAULT_AUDIENCE },
    { name: "repository_owner_id", value: desired.ownerId }
  ];
  const theirs = trust?.claimValidations.filter(({ name }) => !ours.some((our) => our.name === name)) ?? [];
  return {
    type: "JWT",
    subjectType: "Resource",
    allowImpersonation: true,
    active: true,
    issuer: desired.issuer,
    publicKeyEndpoint: chosen.publicKeyEndpoint,
    impersonatingResource: desired.resType ?? (trust?.impersonatingResource || DEFAULT_RES_TYPE),
    claimPropagations: chosen.claimPropagations,
    claimValidations: [...ours, ...theirs]
  };
}
function isSame2(a, b) {
  const unordered = (value) => Array.isArray(value) ? value.map(asText).sort() : value;
  return (0, import_node_util.isDeepStrictEqual)(unordered(a), unordered(b));
}
function conflict(message) {
  return new Failure("trust-conflict", message);
}

// src/admin/trust/write.ts
var UNFINISHED2 = `${MARK}. Its removal is unfinished, in the repositories `;
function notedRepositories({ description }) {
  return description.startsWith(UNFINISHED2) ? description.match(/\d+/g) ?? [] : [];
}
async function applyDomainChange(change, state, context) {
  const { domain } = context;
  switch (change.kind) {
    case "create-app":
      Object.assign(state, await createApp(domain, change.name));
      return;
    case "activate-app":
      await setAppStatus(domain, change.app, { active: true });
      state.app = { ...change.app, isActive: true };
      return;
    case "delete-app":
      await refuseIfListed(domain, change.app);
      return deleteApp(domain, change.app);
    case "replace-secret":
      state.secret = await replaceAppSecret(domain, change.app, state.secret);
      return;
    case "create-trust":
      state.trust = await createTrust(domain, change.name, change.fields, state.app);
      return;
    case "update-trust":
      state.trust = await updateTrust(change, state.app, context);
      return;
    case "note-repositories":
      return noteRepositories(change, context);
    case "delete-trust":
      await domain.call("DELETE", resourcePath(TRUSTS, change.trust.id));
  }
}
async function noteRepositories({ trust, repositoryIds }, context) {
  try {
    await patchTrust(context.domain, trust, { description: `${UNFINISHED2}${repositoryIds.join(", ")}` });
  } catch (error) {
    if (!(error instanceof Failure)) {
      throw error;
    }
    context.log.warn(
      `If this run stops early, a second run will not find the repositories whose grants are gone, because they could not be noted on the trust. ${error.message}`
    );
    for (const id of repositoryIds) {
      const command = context.command("remove", "--repository-id", id, "--from-github");
      context.log.warn(`If the repository with id ${id} keeps its settings, run "${command}".`);
    }
  }
}
async function refuseIfListed(api, app) {
  const user = (await listTrusts(api)).find(({ oauthClients }) => oauthClients.includes(app.clientId));
  if (user) {
    throw new Failure(
      "trust-conflict",
      `The app ${app.displayName} stays, because the trust ${quote(user.name)} has listed it since this command began. Run the command again.`
    );
  }
}
async function createTrust(api, name, fields, app) {
  const wanted = { ...fields, oauthClients: app ? [app.clientId] : [] };
  const body = { schemas: [TRUST_SCHEMA], name, description: MARK, ...fields, oauthClients: app && [app.clientId] };
  try {
    return readTrust(await api.call("POST", TRUSTS, body));
  } catch (error) {
    const existing = (await unlessFailure(listTrusts(api)))?.find(({ issuer }) => issuer === fields.issuer);
    if (existing?.description === MARK && hasFields(existing, wanted)) {
      return existing;
    }
    throw error;
  }
}
async function updateTrust(change, app, context) {
  const { trust, fields, addsApp } = change;
  const clients = addsApp && app ? { oauthClients: [...trust.oauthClients, app.clientId] } : {};
  const updated = await patchTrust(context.domain, trust, { ...fields, ...clients });
  await restoreClaimsInUse(trust, updated, context);
  return updated;
}
async function restoreClaimsInUse(before, after, context) {
  const dropped = before.claimPropagations.filter((claim) => !after.claimPropagations.includes(claim));
  const tenancy = dropped.length > 0 ? await unlessFailure(readTenancy3(context), "admin-refused") : void 0;
  for (const claim of dropped) {
    const [tester] = policiesThatTest(claim, tenancy?.policies ?? [], after.domainOcid);
    if (tester !== void 0) {
      await patchTrust(context.domain, after, { claimPropagations: before.claimPropagations });
      throw new Failure(
        "trust-conflict",
        `While this command ran, the policy ${quote(tester)} began to test ${claim}, so the trust has its claims back. Run the command again to plan from what the tenancy has now.`
      );
    }
  }
}
async function patchTrust(api, { id, version: version3 }, fields) {
  const path = resourcePath(TRUSTS, id);
  const Operations = Object.entries(fields).map(([field, value]) => ({ op: "REPLACE", path: field, value }));
  const patch = { schemas: ["urn:ietf:params:scim:api:messages:2.0:PatchOp"], Operations };
  try {
    return readTrust(await api.call("PATCH", path, patch, { ifVersion: version3 }));
  } catch (error) {
    const current = hasCode(error, "trust-conflict") ? readTrust(await api.call("GET", path)) : void 0;
    if (current && hasFields(current, fields)) {
      return current;
    }
    throw error;
  }
}
function hasFields(trust, fields) {
  return Object.keys(differingFields(trust, fields)).length === 0;
}

// src/admin/apply.ts
function dryRunOf(plan, state) {
  return { steps: stepsOf(plan), errors: [], state };
}
function isComplete({ steps }) {
  return steps.every(({ status }) => status === "done");
}
async function applyPlan(plan, known, context, interruption) {
  const state = { ...known };
  const statuses = /* @__PURE__ */ new Map();
  const errors = [];
  const changes = plan.flat(2);
  const applyChain = async (chain) => {
    for (const change of chain) {
      if (interruption.isAsked()) {
        return;
      }
      const applied = applyChange(change, state, context).then(
        () => "done",
        (error) => {
          errors.push(error);
          return "failed";
        }
      );
      statuses.set(change, await Promise.race([applied, interruption.insisted.then(() => "unknown")]));
      context.progress("Steps made", statuses.size, changes.length);
      if (statuses.get(change) !== "done") {
        return;
      }
    }
  };
  for (const stage of plan) {
    for (const chain of stage) {
      await applyChain(chain);
    }
    if (errors.length > 0) {
      break;
    }
  }
  return { steps: changes.map((change) => ({ change, status: statuses.get(change) ?? "not-done" })), errors, state };
}
function applyChange(change, state, context) {
  switch (change.kind) {
    case "create-policy":
    case "update-policy":
    case "delete-policy":
      return applyPolicyChange(change, state.trust?.domainOcid, context);
    case "store-variable":
    case "store-secret":
    case "delete-setting":
    case "prove-write":
    case "reserve-requests":
      return applySettingsChange(change, state, context);
    default:
      return applyDomainChange(change, state, context);
  }
}

// src/iam/job-values.ts
var PRINCIPAL2 = "request.principal.";
var FREE = { kind: "prefixed", prefixes: [""] };
var UNKNOWN2 = { kind: "unknown" };
var UNASKED_CLAIMS = /^(enterprise|repository_visibility|repo_property_)/;
function possibleValues(variable, jobs) {
  if (!variable.startsWith(PRINCIPAL2)) {
    return FREE;
  }
  const name = variable.slice(PRINCIPAL2.length);
  switch (variable) {
    case TYPE:
      return oneValue(PRINCIPAL_TYPE);
    case DOMAIN:
      return oneValue(jobs.domainOcid);
    case ID:
      return UNKNOWN2;
    case `${PRINCIPAL2}name`:
      return claimValues("sub", jobs);
  }
  const isPropagated = jobs.propagated?.some((claim) => claim.toLowerCase() === name) ?? name.startsWith("ext_");
  if (!isPropagated) {
    return { kind: "none" };
  }
  const limit = jobs.limits[name];
  return limit === void 0 ? claimValues(name.slice("ext_".length), jobs) : oneValue(limit);
}
function claimValues(claim, { issuer, ownerId, repository }) {
  if (claim === "iss" || claim === "repository_owner_id") {
    return oneValue(claim === "iss" ? issuer : ownerId);
  }
  if (repository === void 0) {
    return FREE;
  }
  const { id, name } = repository;
  const [owner, shortName] = name?.split("/") ?? [];
  switch (claim) {
    case "repository_id":
      return oneValue(id);
    case "repository":
      return oneValue(name);
    case "repository_owner":
      return oneValue(owner);
    case "workflow_ref":
      return name === void 0 ? UNKNOWN2 : { kind: "prefixed", prefixes: [`${name}/.github/workflows/`] };
    case "sub":
      return name === void 0 ? UNKNOWN2 : { kind: "prefixed", prefixes: [`repo:${name}:`, `repo:${owner}@${ownerId}/${shortName}@${id}:`] };
    default:
      return UNASKED_CLAIMS.test(claim) ? UNKNOWN2 : FREE;
  }
}
function oneValue(value) {
  return value === void 0 ? UNKNOWN2 : { kind: "one", value };
}

// src/iam/access.ts
var MAY_GRANT_TO_ANYONE = /^\s*(allow|endorse)\s.*any-(user|group)/is;
function canUse(text, jobs) {
  const statement = parseStatement({ text, line: 1 });
  if ("problem" in statement) {
    const namesJobsGroup = groupsIn(text).some((group) => jobs.dynamicGroups.has(group));
    return MAY_GRANT_TO_ANYONE.test(text) || namesJobsGroup ? "possibly" : "no";
  }
  return ["allow", "endorse"].includes(statement.effect) ? appliesTo(statement, text, jobs) : "no";
}
function canDeny(text, jobs) {
  const statement = parseStatement({ text, line: 1 });
  return "problem" in statement || statement.effect !== "deny" ? "no" : appliesTo(statement, text, jobs);
}
function appliesTo({ subject, where }, text, jobs) {
  return allOf([answerSubject(subject, text, jobs), where === void 0 ? "yes" : answerCondition(where, jobs)]);
}
function answerSubject(subject, text, jobs) {
  if (subject.includes("any-user")) {
    return "yes";
  }
  const namesJobsGroup = groupsIn(text).some((group) => jobs.dynamicGroups.has(group));
  return subject.includes("any-group") || namesJobsGroup ? "possibly" : "no";
}
function answerCondition(condition, jobs) {
  if (!("conditions" in condition)) {
    return answerLeaf(condition, jobs);
  }
  if (condition.kind === "any") {
    return anyOf2(condition.conditions.map((part) => answerCondition(part, jobs)));
  }
  const narrowed = withRequiredClaims(jobs, condition);
  return allOf(condition.conditions.flatMap((part) => [answerCondition(part, jobs), answerCondition(part, narrowed)]));
}
function withRequiredClaims(jobs, condition) {
  const limits = { ...jobs.limits };
  for (const part of requiredParts(condition)) {
    if (part.kind === "comparison" && part.operator === "=" && !part.value.includes("*")) {
      limits[part.variable.replace("request.principal.", "")] ??= part.value;
    }
  }
  return { ...jobs, limits };
}
function answerLeaf(leaf, jobs) {
  if (shutsJobsOut(leaf)) {
    return "no";
  }
  if (leaf.kind !== "comparison") {
    return leaf.variables.some((variable) => possibleValues(variable, jobs).kind === "none") ? "no" : "possibly";
  }
  const answer = answerComparison(leaf, possibleValues(leaf.variable, jobs));
  if (leaf.operator !== "=" || answer === "yes") {
    return answer;
  }
  const asPattern2 = answerComparison({ ...leaf, isPattern: true }, possibleValues(leaf.variable, jobs));
  if (claimOf(leaf.variable) === "sub" && possibleValues(leaf.variable, jobs).kind !== "none") {
    return answerOtherSubject(leaf, asPattern2, jobs);
  }
  return asPattern2 === "no" ? "no" : "possibly";
}
function answerComparison(comparison2, values) {
  switch (values.kind) {
    case "none":
      return "no";
    case "unknown":
      return "possibly";
    case "one":
      return matches(comparison2, values.value) === (comparison2.operator === "=") ? "yes" : "no";
    case "prefixed":
      return anyOf2(values.prefixes.map((prefix) => answerPrefix(comparison2, prefix.toLowerCase())));
  }
}
function answerPrefix(comparison2, prefix) {
  const value = comparison2.value.toLowerCase();
  const hasStar = comparison2.isPattern && value.includes("*");
  const fitsEveryValue = hasStar && value.endsWith("*") && matches(comparison2, prefix);
  if (comparison2.operator === "!=") {
    return fitsEveryValue ? "no" : "yes";
  }
  const fixed = hasStar ? value.slice(0, value.indexOf("*")) : value;
  if (fitsEveryValue || fixed.startsWith(prefix)) {
    return "yes";
  }
  return hasStar && prefix.startsWith(fixed) ? "possibly" : "no";
}
function answerOtherSubject(leaf, inDefaultForm, jobs) {
  const pin = pinIn(leaf, { isGitHub: true });
  if (pin === void 0 || pin.scope === "callee") {
    return /^repo:/i.test(leaf.value) && inDefaultForm === "no" ? "no" : "possibly";
  }
  const { id, name } = referenceOf(pin);
  const own = pin.scope === "owner" ? { id: jobs.ownerId, name: jobs.repository?.name?.split("/")[0] } : jobs.repository;
  const actual = id === void 0 ? own?.name : own?.id;
  return actual === void 0 || actual.toLowerCase() === (id ?? name)?.toLowerCase() ? "possibly" : "no";
}
function repositoriesNamedBy(text) {
  const statement = parseStatement({ text, line: 1 });
  const holders = "problem" in statement ? [void 0] : holdersOf(statement.where, { isGitHub: true });
  const named = holders.filter((holder) => holder?.scope === "repository").flatMap((pin) => pin ? referenceOf(pin) : []);
  return { named, hasOthers: named.length < holders.length };
}
function referenceOf({ who }) {
  const id = /(?:^|@)(\d+)$/.exec(who)?.[1];
  return id === void 0 ? { name: who } : { id };
}
function allOf(answers) {
  return ["no", "possibly"].find((answer) => answers.includes(answer)) ?? "yes";
}
function anyOf2(answers) {
  return ["yes", "possibly"].find((answer) => answers.includes(answer)) ?? "no";
}

// src/admin/grants/access.ts
function compareAccess(before, after) {
  const had = usableStatements(before);
  const has = usableStatements(after);
  const pick = (from, change, isPicked) => [...from].filter(([key]) => isPicked(key)).map(([, line]) => ({ ...line, change }));
  return [
    ...pick(has, "gained", (key) => !had.has(key)),
    ...pick(had, "lost", (key) => !has.has(key)),
    ...pick(has, "kept", (key) => had.has(key))
  ];
}
function usableStatements({ tenancy, jobs }) {
  const lines = /* @__PURE__ */ new Map();
  if (jobs === void 0) {
    return lines;
  }
  const withGroups = { ...jobs, dynamicGroups: tenancy.dynamicGroups ?? /* @__PURE__ */ new Set() };
  for (const policy of activePolicies(tenancy)) {
    for (const statement of policy.statements) {
      const answer = canUse(statement, withGroups);
      if (answer !== "no") {
        const key = `${policy.compartmentId} ${policy.name} ${meaningOf(statement, policy.compartmentId, tenancy)}`;
        lines.set(key, { change: "kept", answer, ...describe(statement, policy, tenancy, withGroups) });
      }
    }
  }
  return lines;
}
function warningsOnWhatStays(access2) {
  return access2.filter(({ change, isSetups }) => change !== "lost" && !isSetups).map(({ policy, statement, isEdited, answer }) => {
    const why = isEdited ? "it was edited by hand" : "setup did not make it";
    const doubt = answer === "possibly" ? ", and may serve these jobs" : "";
    return `This statement in the policy ${quote(policy)} stays, because ${why}${doubt}: ${statement}`;
  });
}
function describe(statement, policy, tenancy, jobs) {
  const hasSetupsForm = readStatement(statement)?.domainOcid.toLowerCase() === jobs.domainOcid?.toLowerCase();
  const origin = {
    statement,
    policy: policy.name,
    isSetups: isSetupPolicy(policy) && hasSetupsForm,
    isEdited: isSetupPolicy(policy) && !hasSetupsForm
  };
  const parsed = parseStatement({ text: statement, line: 1 });
  if ("problem" in parsed) {
    return { ...origin, access: statement, conditions: [] };
  }
  const isShared = (part) => isExact(part) && jobs.limits[part.variable.replace("request.principal.", "")]?.toLowerCase() === part.value.toLowerCase();
  const conditions = limitsIn(parsed.where).filter((part) => !isShared(part)).map(formatCondition);
  return { ...origin, access: describeWhere(parsed, policy, tenancy), conditions };
}
function describeWhere(statement, policy, { compartments }) {
  const place = statement.effect === "allow" ? locate(statement.location, policy.compartmentId, compartments) : void 0;
  if (place === void 0) {
    return describeAccess(statement);
  }
  const location = place.parentId === void 0 ? ["the tenancy"] : ["compartment", pathOf(place, compartments)];
  return describeAccess({ ...statement, location });
}

// src/admin/grants/namesakes.ts
function describedNamesOf(id, { tenancy, domainOcid }) {
  return tenancy.policies.filter((policy) => storedStatements(policy, domainOcid).some(({ repositoryId }) => repositoryId === id)).flatMap((policy) => describedRepository(policy) ?? []);
}
function findEarlierHolders(repository, { tenancy, domainOcid }, access2) {
  const isOfThisDomain = (text) => [void 0, domainOcid?.toLowerCase()].includes(readStatement(text)?.domainOcid.toLowerCase());
  const ids = tenancy.policies.flatMap((policy) => statementsUnder(repository, policy)).filter(isOfThisDomain).flatMap(idsIn);
  return [...new Set(ids)].filter((id) => id !== repository.id && /^\d+$/.test(id)).map(
    (id) => `The name ${repository.name} once belonged to the repository with id ${id}, which still has grants. To take them away, run "${access2.command("remove", "--repository-id", id)}".`
  );
}
function statementsUnder({ name, id }, policy) {
  const wanted = name.toLowerCase();
  const isDescribed = isSetupPolicy(policy) && describedRepository(policy)?.toLowerCase() === wanted;
  const isAnothers2 = isDescribed && !policy.statements.flatMap(idsIn).some((one) => one === id);
  return policy.statements.filter((text) => isAnothers2 || text.toLowerCase().includes(`'${wanted}/.github/`));
}
function idsIn(statement) {
  return repositoriesNamedBy(statement).named.flatMap(({ id }) => id ?? []);
}

// src/admin/grants/removal-warnings.ts
async function findRemovalWarnings(removal, access2, context) {
  const { repository } = removal.request;
  const holders = repository?.name === void 0 ? [] : findEarlierHolders({ id: repository.id, name: repository.name }, removal.ground, context);
  return [
    ...warningsOnWhatStays(access2),
    ...await findGrantsInOtherDomains(removal, context),
    ...holders,
    ...findBlindSpots(removal.ground.tenancy)
  ];
}
async function findGrantsInOtherDomains({ ground, jobs }, context) {
  const { tenancy } = ground;
  const namedIn2 = (domainOcid) => [...usableStatements({ tenancy, jobs: { ...jobs, domainOcid, propagated: void 0 } }).values()].filter(
    ({ statement }) => !repositoriesNamedBy(statement).hasOthers
  );
  const here = new Set(namedIn2(ground.domainOcid).map(({ statement }) => statement));
  const isElsewhere = ({ statement }) => !here.has(statement);
  if (jobs.repository === void 0 || !namedIn2(void 0).some(isElsewhere)) {
    return [];
  }
  const listed = await unlessFailure(listDomains(requireIdentity(context)), "admin-refused");
  const domains = listed?.unread.length === 0 ? listed.domains.map(({ id }) => asText(id)) : [void 0];
  return domains.flatMap((domainOcid) => namedIn2(domainOcid).filter(isElsewhere)).map(
    ({ policy, statement }) => `This statement in the policy ${quote(policy)} stays, because it is for another identity domain: ${statement}`
  );
}

// src/admin/grants/limits.ts
var MAX_STATEMENTS_IN_POLICY = 50;
var MAX_STATEMENTS_ON_PATH = 500;
var DEFAULT_MAX_POLICIES = 100;
var NEAR = 0.8;
var GUIDE = docsUrl("grants.md#many-repositories");
var SPREAD = `Keep grants in the compartments that they are for, with --policy-compartment. See ${GUIDE}`;
function checkLimits(changes, keptIn, before) {
  const [first] = changes;
  if (first?.kind === "create-policy" && first.policy.statements.length > MAX_STATEMENTS_IN_POLICY) {
    throw new Failure(
      "policy-limit",
      `This grant needs ${first.policy.statements.length} new statements, and a policy holds ${MAX_STATEMENTS_IN_POLICY}. Allow a family of resources, such as object-family, or give the rest in a second run.`
    );
  }
  const peak = afterChanges(before, changes.slice(0, 1));
  const onPath = statementsOnFullestPath(keptIn, peak);
  if (onPath <= statementsOnFullestPath(keptIn, before)) {
    return [];
  }
  if (onPath > MAX_STATEMENTS_ON_PATH) {
    throw new Failure(
      "policy-limit",
      `This grant would make ${onPath} statements on one path of compartments, and OCI allows ${MAX_STATEMENTS_ON_PATH}. Past that, even deleting a policy can fail, so nothing was changed. ${SPREAD}`
    );
  }
  const count = peak.policies.length;
  const isCountNear = first?.kind === "create-policy" && count >= NEAR * DEFAULT_MAX_POLICIES && count <= DEFAULT_MAX_POLICIES + 1;
  const warnings = [
    onPath >= NEAR * MAX_STATEMENTS_ON_PATH && `This makes ${onPath} of the ${MAX_STATEMENTS_ON_PATH} statements that OCI allows on a path of compartments. ${SPREAD}`,
    isCountNear && `This makes ${count} policies, and a tenancy may have ${DEFAULT_MAX_POLICIES} unless Oracle has raised that limit. See ${GUIDE}`
  ];
  return warnings.filter((warning) => warning !== false);
}
function statementsOnFullestPath(through, { compartments, policies }) {
  const counts = countByCompartment(policies);
  const totals = compartments.map(({ id }) => ancestryOf(id, compartments).map((step) => step.id)).filter((path) => path.includes(through)).map((path) => path.reduce((sum, id) => sum + (counts.get(id) ?? 0), 0));
  return Math.max(0, ...totals);
}
function countByCompartment(policies) {
  const counts = /* @__PURE__ */ new Map();
  for (const { compartmentId, statements } of policies) {
    counts.set(compartmentId, (counts.get(compartmentId) ?? 0) + statements.length);
  }
  return counts;
}

// src/admin/grants/policies.ts
var MAX_NAME_LENGTH = 100;
function ownStatements(tenancy, domainOcid, isWanted) {
  return tenancy.policies.filter(isSetupPolicy).map((policy) => ({ policy, statements: storedStatements(policy, domainOcid).filter(isWanted) })).filter(({ statements }) => statements.length > 0);
}
function planGrant(request2, tenancy) {
  const { grant, domainOcid, granted, replaces } = request2;
  const identity = identityOf2(grant, domainOcid);
  const existing = ownStatements(tenancy, domainOcid, (one) => isSameGrant(one, identity));
  const keptIn = chooseCompartment(request2, existing, tenancy);
  const isInRoot = keptIn === tenancy.compartments[0]?.id;
  const statements = statementsFor(isInRoot ? grant : { ...grant, compartment: granted?.id }, domainOcid);
  const wanted = statements.map((text) => meaningOf(text, keptIn, tenancy));
  const moves = replaces && request2.policyCompartment !== void 0;
  const isSurplus = ({ compartmentId, state }, { text }) => replaces && (state !== "active" || moves && compartmentId !== keptIn || !wanted.includes(meaningOf(text, compartmentId, tenancy)));
  const surplus = existing.map(({ policy, statements: own }) => ({
    policy,
    statements: own.filter((one) => isSurplus(policy, one))
  }));
  const inForce = meaningsInForce(tenancy, surplus);
  const missing = statements.filter((text) => !inForce.has(meaningOf(text, keptIn, tenancy)));
  return { keptIn, statements, missing, existing, changes: planWrites({ request: request2, tenancy, keptIn, missing, surplus }) };
}
function chooseCompartment({ granted, policyCompartment }, existing, { compartments }) {
  const able = ancestryOf(granted?.id ?? "", compartments).map(({ id }) => id);
  const current = existing.find(({ policy }) => able.includes(policy.compartmentId))?.policy.compartmentId;
  return policyCompartment?.id ?? current ?? compartments[0]?.id ?? "";
}
function meaningsInForce(tenancy, leaving = []) {
  const meanings = activePolicies(tenancy).flatMap((policy) => {
    const gone = leaving.find((own) => own.policy === policy)?.statements.map(({ text }) => text) ?? [];
    return policy.statements.filter((text) => !gone.includes(text)).map((text) => meaningOf(text, policy.compartmentId, tenancy));
  });
  return new Set(meanings);
}
function planWrites({ request: request2, tenancy, keptIn, missing, surplus }) {
  const hasRoom = ({ policy: policy2, statements }) => policy2.statements.length - statements.length + missing.length <= MAX_STATEMENTS_IN_POLICY;
  const home = surplus.find(
    (own) => own.policy.compartmentId === keptIn && own.policy.state === "active" && hasRoom(own)
  );
  if (missing.length === 0) {
    return planRemoval2(surplus);
  }
  if (home !== void 0) {
    const update = {
      kind: "update-policy",
      policy: home.policy,
      added: missing,
      removed: home.statements
    };
    return [update, ...planRemoval2(surplus.filter((own) => own !== home))];
  }
  const { grant, region } = request2;
  const policy = {
    compartmentId: keptIn,
    name: freePolicyName(grant, tenancy),
    description: policyDescription(grant),
    statements: missing
  };
  return [{ kind: "create-policy", policy, region }, ...planRemoval2(surplus)];
}
function planRemoval2(leaving) {
  return leaving.filter(({ statements }) => statements.length > 0).map(
    ({ policy, statements: removed }) => removed.length === policy.statements.length ? { kind: "delete-policy", policy, removed } : { kind: "update-policy", policy, added: [], removed }
  );
}
function policyDescription({ repository }) {
  return `${MARK}, for ${repository}`;
}
function freePolicyName(grant, tenancy) {
  const { repository, environment, branch, workflow, actorId, event } = grant;
  const parts = ["github", repository, environment, branch, workflow?.replace(/\.ya?ml$/, ""), actorId, event];
  const base = parts.filter(Boolean).join("-").replace(/[^\w.-]+/g, "-");
  const policies = tenancy ? [...tenancy.policies, ...tenancy.beingDeleted] : [];
  const taken = new Set(policies.map(({ name }) => name.toLowerCase()));
  for (let count = 1; ; count++) {
    const suffix = count === 1 ? "" : `-${count}`;
    const name = `${base.slice(0, MAX_NAME_LENGTH - suffix.length)}${suffix}`;
    if (!taken.has(name.toLowerCase())) {
      return name;
    }
  }
}
function refuseForeignNamesake(grant, { policies }) {
  const name = freePolicyName(grant, void 0).toLowerCase();
  const namesake = policies.find((policy) => policy.name.toLowerCase() === name && !isSetupPolicy(policy));
  if (namesake !== void 0) {
    throw new Failure(
      "policy-conflict",
      `A policy named ${quote(namesake.name)} exists that setup did not make, so it is left alone. Add the statements to that policy yourself: setup prints them if you leave out --create-policy.`
    );
  }
}

// src/admin/grants/named-repositories.ts
function jobsOf(trust, domainOcid) {
  const ownerId = validatedValue(trust, "repository_owner_id");
  return {
    domainOcid,
    issuer: trust.issuer,
    propagated: trust.claimPropagations,
    ownerId,
    repository: void 0,
    limits: {}
  };
}
function findNamedRepositories(tenancy, anyJobs) {
  const jobs = { ...anyJobs, dynamicGroups: tenancy.dynamicGroups ?? /* @__PURE__ */ new Set() };
  const statements = tenancy.policies.flatMap((policy) => policy.statements);
  const meant = statements.filter((text) => canUse(text, { ...jobs, propagated: void 0 }) !== "no");
  const named = meant.flatMap((text) => repositoriesNamedBy(text).named);
  const own = ownStatements(tenancy, jobs.domainOcid, () => true);
  const granted = own.flatMap(({ statements: statements2 }) => statements2);
  return {
    ids: distinct3(
      named.map(({ id }) => id),
      NUMERIC_ID
    ),
    grantedIds: distinct3(
      granted.map(({ repositoryId }) => repositoryId),
      NUMERIC_ID
    ),
    names: distinct3(
      named.map(({ name }) => name?.toLowerCase()),
      /^\w[\w-]*\/\.?\w[\w.-]*$/
    ),
    describedNames: own.flatMap(({ policy }) => describedRepository(policy) ?? []),
    hasOthers: meant.some((text) => repositoriesNamedBy(text).hasOthers && canUse(text, jobs) !== "no")
  };
}
function distinct3(values, form) {
  return [...new Set(values)].filter((value) => value !== void 0 && form.test(value));
}

// src/admin/settings/read-back.ts
async function readBackSettings(setup2, context) {
  const problem = await findPassedName(setup2, context) ?? await findDeletedSettings(setup2, context);
  return problem === void 0 ? [] : [new Failure("secret-not-stored", `While this command ran, ${problem}`)];
}
async function findPassedName({ request: { grant } }, { settings }) {
  const holder = await findRepository(settings.github, { name: grant.repository });
  return holder === void 0 || holder.id === grant.repositoryId ? void 0 : `the name ${grant.repository} passed to another repository, which may have got the settings. Delete them there, and run the command again with the first repository's new name.`;
}
async function findDeletedSettings({ request: { grant }, trustPlan, settingsPlan }, { settings }) {
  const { repository } = grant;
  const { environment } = settingsPlan;
  const stores = [await settings.read({ repository }), await settings.readInherited(repository)];
  if (environment !== void 0) {
    stores.push(await settings.read({ repository, environment }));
  }
  const deleted = settingNames(trustPlan).filter(
    (name) => !stores.some(({ variables, secrets: secrets2 }) => variables.has(name) || secrets2.has(name))
  );
  return deleted.length === 0 ? void 0 : `someone deleted ${deleted.join(", ")} from ${repository}. Run the command again.`;
}

// src/admin/read-back.ts
var RUN_AGAIN = "Run the command again to plan from what is there now.";
async function readBackSetup(setup2, outcome, context) {
  const { app, secret } = outcome.state;
  const changes = changesInEffect(outcome.steps);
  const tenancy = setup2.tenancy && await requireTenancy(context);
  const trust = (await listTrusts(context.domain)).find(({ id }) => id === outcome.state.trust?.id);
  const trustProblem = await findTrustProblem(setup2, trust, outcome, context);
  if (trustProblem) {
    outcome.errors.push(new Failure("trust-conflict", `While this command ran, someone ${trustProblem}. ${RUN_AGAIN}`));
  }
  if (tenancy && setup2.request.createsPolicy) {
    outcome.errors.push(...findMissingStatements(setup2, tenancy, trust), ...findSurvivors(changes, tenancy));
  }
  const hasUsedSecret = changes.some(({ kind }) => kind === "store-secret" || kind === "create-app");
  if (app && secret && hasUsedSecret && !trustProblem && await isSecretStale(context.domain, app, secret)) {
    outcome.state.secret = void 0;
    outcome.errors.push(
      new Failure("secret-not-stored", `While this command ran, someone replaced the app's secret. ${RUN_AGAIN}`)
    );
  }
  const hasStored = changes.some(({ kind }) => kind === "store-secret" || kind === "store-variable");
  if (hasStored && setup2.settingsPlan.obstacles.length === 0) {
    outcome.errors.push(...await readBackSettings(setup2, context));
  }
  return tenancy && { tenancy, trust, domainOcid: trust?.domainOcid || setup2.domainOcid };
}
async function findTrustProblem({ request: request2, trustPlan }, trust, { state: { app } }, context) {
  if (trust === void 0) {
    return "deleted the trust";
  }
  const { claimPropagations: _all, ...fields } = trustPlan.fields;
  const lostClaim = (request2.listedClaims ?? claimsTestedBy(request2.grant)).find(
    (claim) => !trust.claimPropagations.includes(claim)
  );
  const [changed] = Object.keys(differingFields(trust, fields));
  if (lostClaim !== void 0) {
    return `took the claim ${lostClaim}, which this grant needs, out of the trust`;
  }
  if (changed !== void 0) {
    return `changed the trust's ${changed}`;
  }
  if (app === void 0) {
    return void 0;
  }
  const [current] = await listApps(context.domain, ["name", app.clientId]);
  return current?.isActive && trust.oauthClients.includes(app.clientId) ? void 0 : "took the app away from the trust";
}
function findMissingStatements({ grantPlan }, tenancy, trust) {
  const inForce = meaningsInForce(tenancy);
  const missing = (grantPlan?.statements ?? []).map((text) => text.replace(UNKNOWN_DOMAIN, trust?.domainOcid ?? "")).filter((text) => !inForce.has(meaningOf(text, grantPlan?.keptIn ?? "", tenancy)));
  const problem = tenancy.unread.length > 0 ? "These statements could not be read back, since OCI refused to list the policies of a compartment." : "The grant is not in force: someone took these statements away while this command ran, or OCI has not applied them.";
  return missing.length === 0 ? [] : [new Failure("policy-conflict", `${problem} ${RUN_AGAIN}`, { details: missing })];
}
function findSurvivors(changes, { policies }) {
  return changes.flatMap((change) => {
    if (change.kind !== "update-policy" && change.kind !== "delete-policy") {
      return [];
    }
    const now = policies.find(({ id }) => id === change.policy.id)?.statements ?? [];
    const details = change.removed.map(({ text }) => text).filter((text) => now.includes(text));
    const problem = `The policy ${quote(change.policy.name)} has these statements again, or OCI has not removed them. ${RUN_AGAIN}`;
    return details.length === 0 ? [] : new Failure("policy-conflict", problem, { details });
  });
}

// src/admin/settings/deletions.ts
async function planDeletions(ids, apps, context) {
  const { domain, domainUrl, settings, log: log2 } = context;
  const login2 = { domain, domainUrl, clientIds: apps.map(({ clientId }) => clientId) };
  settings.github.requireToken();
  const repositories = await findRepositories(settings.github, ids);
  const chains = /* @__PURE__ */ new Map();
  await forEachAtOnce(ids, READS_AT_ONCE, async (id) => {
    const repository = repositories.get(id);
    const again = context.command("remove", "--repository-id", id, "--from-github");
    if (repository === void 0) {
      log2.warn(`GitHub does not show gh a repository with id ${id}. Unless it was deleted, its settings stay.`);
    } else if (repository.isArchived) {
      log2.warn(
        `${repository.name} is archived, so its settings stay. To delete them, unarchive it and run "${again}".`
      );
    } else if (!repository.mayWrite) {
      log2.warn(
        `gh's user cannot write to ${repository.name}, so its settings stay. As a user who can, run "${again}".`
      );
    } else {
      chains.set(id, await deletionsIn(repository, login2, context));
    }
    context.progress("Repositories read", chains.size, ids.length);
  });
  return ids.map((id) => chains.get(id) ?? []).filter((chain) => chain.length > 0);
}
async function deletionsIn(repository, login2, { settings: api, log: log2 }) {
  const { name } = repository;
  const settings = await readInherited(api, repository, await readRepositorySettings(api, name, login2));
  const changes = scopesInUse(settings, login2).toReversed().flatMap(deletionsOf);
  for (const { owner, place, variables } of [settings.own, ...settings.environments]) {
    if (owner === "another" && isUrlOf(variables.get(DOMAIN_VARIABLE), login2)) {
      log2.warn(`The settings in ${describePlace(place)} stay, because they are for an app without setup's mark.`);
    }
  }
  if (!lendsOurClientId(settings, login2)) {
    return changes;
  }
  const dependabots = await api.readDependabots(name);
  if (dependabots === void 0) {
    log2.warn(`gh may not read Dependabot's secrets of ${name}. If those have ${SECRET_NAME}, it stays.`);
  }
  const ofDependabot = dependabots && hasSecret(dependabots) && !hidesItsApp(dependabots) ? [deletion({ repository: name, isDependabot: true }, "secret", SECRET_NAME)] : [];
  return [...ofDependabot, ...changes];
}
function deletionsOf(scope) {
  const variables = [CLIENT_VARIABLE, DOMAIN_VARIABLE].filter((name) => scope.variables.has(name)).map((name) => deletion(scope.place, "variable", name));
  return hasSecret(scope) ? [deletion(scope.place, "secret", SECRET_NAME), ...variables] : variables;
}
function deletion(place, setting, name) {
  return { kind: "delete-setting", place, setting, name };
}

// src/admin/remove.ts
async function readGround(trusts, context) {
  const apps = (await listApps(context.domain)).filter(isMarked);
  const named = [...trusts, ...apps].map(({ domainOcid: domainOcid2 }) => domainOcid2).find(isOcid);
  const domainOcid = named ?? await findDomainOcid(requireIdentity(context), context.domainUrl);
  if (domainOcid === void 0) {
    throw new Failure(
      "trust-not-found",
      "The profile's tenancy has no identity domain at this address. Check --domain-url."
    );
  }
  return { trusts, apps, domainOcid, tenancy: await requireTenancy(context) };
}
async function planRemove(request2, ground, context) {
  const leaving = leavingStatements(request2, ground.domainOcid, ground.tenancy);
  if (request2.limits !== void 0 && leaving.length === 0) {
    context.log.warn("None of setup's grants for this repository has exactly these limits.");
  }
  if (request2.repository?.name !== void 0 && request2.limits === void 0 && leaving.length === 0) {
    context.log.info(
      `Setup has no grant for the id ${request2.repository.id}. If another repository once had this name, give its id as --repository-id.`
    );
  }
  const policies = planRemoval2(leaving).map((change) => [change]);
  const removal = { request: request2, ground, jobs: jobsInScope(request2, ground), plan: [policies] };
  if (request2.repository === void 0) {
    return { ...removal, plan: await planEverything(removal, policies, context) };
  }
  if (!request2.fromGitHub) {
    return removal;
  }
  if (keepsOwnGrant(removal, afterChanges(ground.tenancy, policies.flat()))) {
    context.log.warn("GitHub's settings stay, because the repository's other grants need them.");
    return removal;
  }
  return { ...removal, plan: [policies, await planDeletions([request2.repository.id], ground.apps, context)] };
}
function keepsOwnGrant(removal, after) {
  return accessOfRemoval(removal, after).some(
    ({ change, statement }) => change !== "lost" && !repositoriesNamedBy(statement).hasOthers
  );
}
function leavingStatements({ repository, limits }, domainOcid, tenancy) {
  return ownStatements(
    tenancy,
    domainOcid,
    (one) => one.repositoryId === (repository?.id ?? one.repositoryId) && isSameGrant(one, { ...one, limits: limits ?? one.limits })
  );
}
function jobsInScope({ issuer, repository }, { trusts, domainOcid }) {
  const trust = trusts.find((one) => one.issuer === issuer);
  const isOnlyTrust = trust !== void 0 && (repository !== void 0 || trusts.length === 1);
  return {
    ...jobsOf(isOnlyTrust ? trust : { issuer, claimValidations: [], claimPropagations: void 0 }, domainOcid),
    repository
  };
}
function accessOfRemoval({ ground, jobs }, after) {
  return compareAccess({ tenancy: ground.tenancy, jobs }, { tenancy: after, jobs });
}
async function planEverything({ request: request2, ground, jobs }, policies, context) {
  const { trusts, apps, tenancy } = ground;
  const ourTrusts = trusts.filter(isMarked);
  const noted = ourTrusts.flatMap(notedRepositories);
  const domain = [
    ourTrusts.map((trust2) => [{ kind: "delete-trust", trust: trust2 }]),
    planAppDeletions(apps, trusts, context)
  ];
  await warnOfUnmarked(request2.issuer, trusts, context);
  const forOneMore = `"${context.command("remove", "--repository", "OWNER/NAME", "--from-github")}"`;
  if (!request2.fromGitHub) {
    if (noted.length > 0) {
      context.log.warn(
        `An earlier run did not finish with GitHub's settings in the repositories ${noted.join(", ")}. Give --from-github, or they stay.`
      );
    }
    return [policies, ...domain];
  }
  const named = findNamedRepositories(tenancy, jobs);
  const repositoryIds = [.../* @__PURE__ */ new Set([...named.ids, ...await findIds(named.names, context), ...noted])];
  const settings = await planDeletions(repositoryIds, apps, context);
  context.log.warn(
    `GitHub keeps the settings of any repository that no statement names, such as one whose grants went earlier, and those of the organisation. They stop working with the app. To delete one repository's, run ${forOneMore}.`
  );
  const [trust] = ourTrusts;
  if (trust === void 0) {
    return [settings, policies, ...domain];
  }
  const note = settings.length > 0 && policies.length > 0 ? [[{ kind: "note-repositories", trust, repositoryIds }]] : [];
  return [note, policies, settings, ...domain];
}
async function warnOfUnmarked(issuer, trusts, { domain, log: log2 }) {
  const why = `stays, because its description does not start with "${MARK}"`;
  const trust = trusts.find((one) => one.issuer === issuer);
  if (trust && !isMarked(trust)) {
    log2.warn(`The trust ${quote(trust.name)} ${why}. Jobs can still log in through it.`);
  }
  const app = await findApp(domain, issuer, void 0);
  if (app && !isMarked(app)) {
    log2.warn(`The app ${quote(app.displayName)} ${why}.`);
  }
}
async function findIds(names, { settings: { github }, log: log2 }) {
  const ids = [];
  for (const name of names) {
    const repository = await findRepository(github, { name });
    if (repository === void 0) {
      log2.warn(`GitHub does not show gh a repository ${name}. Unless it was deleted, its settings stay.`);
    } else {
      ids.push(repository.id);
    }
  }
  return ids;
}
function planAppDeletions(apps, trusts, { log: log2 }) {
  return apps.flatMap((app) => {
    const user = trusts.find((trust) => !isMarked(trust) && trust.oauthClients.includes(app.clientId));
    if (user) {
      log2.warn(
        `The app ${app.displayName} stays, because the trust ${quote(user.name)}, which setup did not make, lists it.`
      );
    }
    return user ? [] : [[{ kind: "delete-app", app, isAbandoned: false }]];
  });
}
async function readBackRemoval(removal, outcome, context) {
  const { request: request2, ground } = removal;
  const changes = changesInEffect(outcome.steps);
  const tenancy = await requireTenancy(context);
  const survivors = findSurvivors(changes, tenancy);
  const details = leavingStatements(request2, ground.domainOcid, tenancy).flatMap(
    ({ statements }) => statements.map(({ text }) => text)
  );
  if (survivors.length === 0 && details.length > 0) {
    const problem = "Someone granted this while the command ran. Run the command again to take it away too.";
    survivors.push(new Failure("policy-conflict", problem, { details }));
  }
  outcome.errors.push(...survivors);
  const hasDeletedSettings = changes.some(({ kind }) => kind === "delete-setting");
  if (request2.repository && hasDeletedSettings && survivors.length === 0 && keepsOwnGrant(removal, tenancy)) {
    const store = context.command(
      "setup",
      "--repository",
      request2.repository.name ?? "OWNER/NAME",
      "--store-in-github"
    );
    const problem = `The repository got another grant while its settings were deleted. To store them again, run "${store}".`;
    outcome.errors.push(new Failure("secret-not-stored", problem));
  }
  const deletedIds = changes.flatMap((change) => {
    if (change.kind === "delete-app") {
      return change.app.id;
    }
    return change.kind === "delete-trust" ? change.trust.id : [];
  });
  const existing = deletedIds.length === 0 ? [] : [...await listTrusts(context.domain), ...await listApps(context.domain)];
  if (existing.some(({ id }) => deletedIds.includes(id))) {
    outcome.errors.push(
      new Failure(
        "admin-refused",
        "OCI has not deleted the trust or the app. Check that this user may, and run the command again."
      )
    );
  }
  return tenancy;
}

// src/admin/reports/changes.ts
var PAST_TENSE = {
  activate: "activated",
  add: "added",
  change: "changed",
  create: "created",
  delete: "deleted",
  remove: "removed",
  replace: "replaced",
  set: "set",
  store: "stored"
};
var say = (verb, object) => ({ verb, object });
function sentencesOf(change) {
  switch (change.kind) {
    case "create-app":
      return [say("create", `the app ${change.name}, with no roles`)];
    case "activate-app":
      return [say("activate", `the app ${change.app.displayName}`)];
    case "delete-app":
      return [say("delete", `the app ${change.app.displayName}${change.isAbandoned ? ", which no trust lists" : ""}`)];
    case "replace-secret":
      return [say("replace", `the secret of the app ${change.app.displayName}`)];
    case "create-trust":
      return newTrustSentences(change);
    case "update-trust":
      return changedTrustSentences(change);
    case "delete-trust":
      return [say("delete", `the trust ${change.trust.name}`)];
    case "create-policy":
      return [say("create", `the policy ${change.policy.name} in ${change.region}`)];
    case "update-policy":
      return [changedPolicySentence(change)];
    case "delete-policy":
      return [
        say(
          "delete",
          `the policy ${change.policy.name}, and with it ${describeStatements(change.removed, change.policy)}`
        )
      ];
    case "store-variable":
      return [
        say(change.replaces ? "replace" : "store", `the variable ${change.name} in ${describePlace(change.place)}`)
      ];
    case "store-secret":
      return change.isRepeat ? [] : [say("store", `the secret ${SECRET_NAME} in ${describePlace(change.place)}`)];
    case "delete-setting":
      return [say("delete", `the ${change.setting} ${change.name} from ${describePlace(change.place)}`)];
    case "note-repositories":
    case "prove-write":
    case "reserve-requests":
      return [];
  }
}
function newTrustSentences({ name, fields }) {
  const validations = fields.claimValidations.map((validation) => `${validation.name} = ${validation.value}`);
  return [
    say("create", `the trust ${name} for ${fields.issuer}, with res-type ${fields.impersonatingResource}`),
    say("set", `the trust to require ${validations.join(" and ")}`),
    say("set", `the trust to propagate ${fields.claimPropagations.join(", ")}`)
  ];
}
function changedTrustSentences({ trust, fields, addsApp }) {
  const changed = Object.entries(fields).map(
    ([key, value]) => say("change", `the trust's ${key} from ${asText(trust[key])} to ${asText(value)}`)
  );
  return addsApp ? [say("add", `the app to the trust ${trust.name}`), ...changed] : changed;
}
function changedPolicySentence({ policy, added, removed }) {
  const some = added.length === 1 ? "a statement" : plural(added.length, "statement");
  if (added.length === 0) {
    return say("remove", `${describeStatements(removed, policy)} from the policy ${policy.name}`);
  }
  if (removed.length === 0) {
    return say("add", `${some} to the policy ${policy.name}`);
  }
  return say(
    "replace",
    `${removed.map(({ access: access2 }) => `"${access2}"`).join(", ")} with ${some} in the policy ${policy.name}`
  );
}
function describeStatements(statements, policy) {
  const name = describedRepository(policy);
  return statements.map(
    (one) => `"${one.access}" for repository ${one.repositoryId}${name ? ` (${name})` : ""} with ${describeLimits(one)}`
  ).join("; ");
}
function sentencesWith(steps, ...statuses) {
  return steps.filter(({ status }) => statuses.includes(status)).flatMap(({ change }) => sentencesOf(change));
}
function hasVisibleChanges(steps) {
  return steps.some(({ change }) => sentencesOf(change).length > 0);
}
function stepsAsJson(steps) {
  return {
    changes: sentencesWith(steps, "planned", "done").map(({ verb, object }) => `${verb} ${object}`),
    plan: steps.map(({ change, status }) => ({ ...change, status }))
  };
}
function formatPlan(command, steps) {
  return bulleted(`oci-rpst ${command} will:`, sentencesWith(steps, "planned")).join("");
}
function formatOutcome(command, { steps, errors }) {
  const done = sentencesWith(steps, "done").map(({ verb, object }) => `- ${PAST_TENSE[verb]} ${object}`);
  const unfinished = [
    ...bulleted("It is not known whether it could:", sentencesWith(steps, "unknown")),
    ...bulleted("It did not:", sentencesWith(steps, "failed", "not-done"))
  ];
  const planned = bulleted(`This is a dry run. Without --dry-run, ${command} will:`, sentencesWith(steps, "planned"));
  if (done.length > 0) {
    return [`oci-rpst ${command} has:
${indented(done)}`, ...unfinished].join("\n\n");
  }
  if (planned.length > 0) {
    return planned.join("");
  }
  const isSure = !steps.some(({ status }) => status === "unknown");
  const nothing = unfinished.length > 0 || errors.length > 0 ? `oci-rpst ${command} has made no change${isSure ? "" : " for certain"}.` : "Nothing needs to change.";
  return [nothing, ...unfinished].join("\n\n");
}
function bulleted(heading, sentences) {
  return sentences.length === 0 ? [] : [`${heading}
${indented(sentences.map(({ verb, object }) => `- ${verb} ${object}`))}`];
}
function indented(lines) {
  return lines.map((line) => printable(`  ${line}`)).join("\n");
}
function paragraphs(parts) {
  return parts.filter(Boolean).join("\n\n");
}
function formatSecret(secret) {
  return `This is the app's client secret. Keep it out of logs:

  ${asOneLine(secret)}`;
}
function asOneLine(secret) {
  return secret.replace(/[^ -~]/g, "?");
}

// src/admin/reports/access.ts
var MARKS = { gained: "+", lost: "-", kept: " " };
function describeJobs(repository, { environment, branch, workflow, actorId, event } = {}) {
  const parts = [
    `Jobs of ${repository}`,
    environment && `in the environment ${environment}`,
    workflow && `in the workflow ${workflow}`,
    branch && `on the branch ${branch}`,
    event && `for the event ${event}`,
    actorId && `that the user with id ${actorId} starts`
  ];
  return parts.filter(Boolean).join(" ");
}
function formatAccess(jobs, lines) {
  return lines.length === 0 ? void 0 : `${printable(jobs)}:
${indented(lines.map(formatLine))}`;
}
function formatLine(line) {
  const { change, answer, access: access2, conditions, isSetups } = line;
  const what = `${answer === "possibly" ? "possibly " : ""}${access2}${conditions.length > 0 ? ` (where ${conditions.join(", ")})` : ""}`;
  const stays = change === "kept" ? " stays" : "";
  return `${MARKS[change]} ${what}${stays}${isSetups ? stays && "." : `. ${originOf(line)}`}`;
}
function originOf({ policy, isEdited }) {
  return isEdited ? `It is in setup's policy ${quote(policy)}, but was edited by hand.` : `It comes from the policy ${quote(policy)}, which setup did not make.`;
}

// src/api/github/host.ts
var GITHUB_COM = "github.com";
var GH_MS = 3e4;
function apiAddressFor(issuer, env) {
  const own = ownApiAddress(new URL(issuer));
  const given = clean(env.GITHUB_API_URL ?? "").replace(/\/+$/, "");
  if (given === "") {
    return own;
  }
  if (!URL.canParse(given)) {
    throw badInput("GITHUB_API_URL", `is ${quote(given)}, which is no address. Correct it, or unset it.`);
  }
  const isKnownForm = /^https:\/\/api\.(github|[\w-]+\.ghe)\.com$|\/api\/v3$/i.test(given);
  const isHosted = [given, own].some((address) => !address.endsWith("/api/v3"));
  if (isKnownForm && isHosted && hostOf3(given) !== hostOf3(own)) {
    throw badInput(
      "GITHUB_API_URL",
      `names ${hostOf3(given)}, but the issuer is that of ${hostOf3(own)}. Give that GitHub's --issuer, or unset the variable.`
    );
  }
  return given;
}
function ownApiAddress({ host, origin }) {
  if (host === "token.actions.githubusercontent.com") {
    return "https://api.github.com";
  }
  return host.endsWith(".ghe.com") ? `https://${host.replace("token.actions.", "api.")}` : `${origin}/api/v3`;
}
function hostOf3(apiAddress) {
  return new URL(apiAddress).host.replace(/^api\.(?=(github|[\w-]+\.ghe)\.com$)/, "");
}
function findToken(apiAddress, env) {
  const host = hostOf3(apiAddress);
  const common = env.GH_TOKEN || env.GITHUB_TOKEN;
  const isHosted = host === GITHUB_COM || host.endsWith(".ghe.com");
  const ofServer = env.GH_ENTERPRISE_TOKEN || env.GITHUB_ENTERPRISE_TOKEN || env.GITHUB_API_URL && common;
  const token = clean((isHosted ? common : ofServer) || askGh(host, env));
  return /^[!-~]+$/.test(protect(token)) ? token : void 0;
}
function askGh(host, env) {
  const program = findOnPath("gh");
  const run11 = (...args) => {
    const options = { env: { ...withoutSecrets(env), GH_NO_UPDATE_NOTIFIER: "1" }, timeout: GH_MS };
    const result = program === void 0 ? void 0 : (0, import_node_child_process.spawnSync)(program, args, { ...options, encoding: "utf8" });
    return result?.status === 0 ? result.stdout : "";
  };
  return run11("auth", "token", "--hostname", host) || run11("config", "get", "oauth_token", "--host", host);
}

// src/api/github/rights.ts
var REPOSITORY4 = /^(repos\/[^/]+\/[^/]+|repositories\/\d+)\//;
var RIGHTS = [
  [/^environments\/[^/]+\/(secrets|variables)/, "Environments"],
  [/^environments/, "Actions"],
  [/^dependabot\/secrets/, "Dependabot secrets"],
  [/^actions\/(organization-)?secrets/, "Secrets"],
  [/^actions\/(organization-)?variables/, "Variables"]
];
function adviceOn(method, path) {
  const [, right] = RIGHTS.find(([pattern]) => pattern.test(path.replace(REPOSITORY4, ""))) ?? [];
  const check2 = 'Check "gh auth status".';
  if (right === void 0) {
    return check2;
  }
  return `${check2} An App's token, or a fine-grained one, needs the right "${right}: ${method === "GET" ? "read" : "write"}" for this.`;
}

// src/api/github/client.ts
var SERVICE4 = "GitHub's API";
var LIMITS2 = { milliseconds: 3e4, bytes: 8 * 1024 * 1024 };
var PAGE_SIZE3 = 30;
var GitHubApi = class {
  /** The latest reply tells it. A server without rate limits has none. */
  quota;
  requestCount = 0;
  issuer;
  env;
  newTask;
  pacer = new Pacer();
  credentials;
  limitedUntil = 0;
  constructor(issuer, env, newTask) {
    this.issuer = issuer;
    this.env = env;
    this.newTask = newTask;
  }
  /** It is worked out on first use, so that a wrong GITHUB_API_URL stops only a command that needs GitHub. */
  get address() {
    return apiAddressFor(this.issuer, this.env);
  }
  get host() {
    return hostOf3(this.address);
  }
  get hasToken() {
    return this.token !== void 0;
  }
  get token() {
    this.credentials ??= { token: findToken(this.address, this.env) };
    return this.credentials.token;
  }
  requireToken() {
    if (!this.hasToken) {
      throw new Failure(
        "gh-failed",
        `There is no token for ${this.host}. Install GitHub's CLI and run "gh auth login --hostname ${this.host}", or set GH_TOKEN; or leave out the flag that changes GitHub's settings.`
      );
    }
  }
  /** Returns undefined for a 404, which GitHub also answers for what the token may not see. */
  async find(path) {
    const { status, json } = await this.request("GET", path, { expects: [404] });
    return status === 404 ? void 0 : json;
  }
  /** Returns the items that each page holds under `key`, or undefined if GitHub answers with one of `expects`. */
  async list(path, key, expects = []) {
    const items = [];
    for (let page = 1; ; page++) {
      const { status, json } = await this.request("GET", `${path}?per_page=${PAGE_SIZE3}&page=${page}`, { expects });
      if (expects.includes(status)) {
        return void 0;
      }
      if (!isObject(json) || !Array.isArray(json[key])) {
        throw new Failure("unexpected-reply", `${SERVICE4} sent no list for ${path}. Check whether a proxy answered.`);
      }
      const found = asArray(json[key]).filter(isObject);
      items.push(...found);
      if (found.length < PAGE_SIZE3 || items.length >= Number(json.total_count)) {
        return items;
      }
    }
  }
  async request(method, path, options = {}) {
    let reply = await this.send(method, path, options);
    const movedTo = reply.status === 301 && method === "GET" ? reply.headers.location : void 0;
    const movedPath = /\/(repositories\/\d+.*)$/.exec(movedTo ?? "")?.[1];
    if (movedPath !== void 0) {
      reply = await this.send(method, movedPath, options);
    }
    const json = parseObject(`{"value":${reply.body}}`)?.value;
    if (reply.status < 300 || options.expects?.includes(reply.status)) {
      return { status: reply.status, json };
    }
    const message = quote(isObject(json) ? json.message : reply.body.trim(), 160);
    throw new Failure(
      "gh-failed",
      `GitHub answered ${reply.status} to ${method} ${path.split("?")[0]}: ${message}. ${adviceOn(method, path)}`
    );
  }
  async send(method, path, { body, isAnonymous }) {
    if (this.limitedUntil - Date.now() > this.newTask().remainingMs()) {
      throw this.rateLimited();
    }
    const headers = { accept: "application/vnd.github+json", "content-type": "application/json" };
    if (!isAnonymous && this.token !== void 0) {
      headers.authorization = `token ${this.token}`;
    }
    const call = {
      service: SERVICE4,
      url: new URL(`${this.address}/${path}`),
      prepare: () => ({ method, headers, body: body && JSON.stringify(body) }),
      rateLimitMs: (reply) => this.noteLimits(reply),
      returnsRedirects: true,
      limits: LIMITS2
    };
    return this.pacer.pace(method, path, () => send(call, this.newTask())).catch((error) => {
      throw hasCode(error, "rate-limited") ? this.rateLimited() : error;
    });
  }
  noteLimits(reply) {
    this.requestCount++;
    const quota = quotaIn(reply);
    const isOlder = quota && this.quota && this.quota.resetsAt > Date.now() && quota.remaining > this.quota.remaining;
    this.quota = isOlder ? this.quota : quota ?? this.quota;
    const waitMs = rateLimitMs(reply);
    if (waitMs !== void 0) {
      this.limitedUntil = Date.now() + waitMs;
    }
    return waitMs;
  }
  rateLimited() {
    return new Failure(
      "rate-limited",
      `GitHub's rate limit holds until ${formatClockTime(this.limitedUntil)}. Go on after that, or raise --timeout to wait for it.`
    );
  }
};

// node_modules/@noble/ciphers/utils.js
function isBytes(a) {
  return a instanceof Uint8Array || ArrayBuffer.isView(a) && a.constructor.name === "Uint8Array" && "BYTES_PER_ELEMENT" in a && a.BYTES_PER_ELEMENT === 1;
}
var atitle = (title) => title ? `"${title}" ` : "";
function abool(value, title = "") {
  if (typeof value !== "boolean")
    throw new TypeError(atitle(title) + "expected boolean, got type=" + typeof value);
  return value;
}
function anumber(n, title = "") {
  if (typeof n !== "number")
    throw new TypeError(atitle(title) + "expected number, got " + typeof n);
  if (!Number.isSafeInteger(n) || n < 0)
    throw new RangeError(atitle(title) + "expected integer >= 0, got " + n);
  return n;
}
function abytes(value, length, title = "") {
  if (isBytes(value) && (length === void 0 || value.length === length))
    return value;
  if (length !== void 0)
    anumber(length, "length");
  const bytes = isBytes(value);
  const ofLen = length !== void 0 ? ` of length ${length}` : "";
  const got = bytes ? `length=${value.length}` : `type=${typeof value}`;
  const message = atitle(title) + "expected Uint8Array" + ofLen + ", got " + got;
  if (!bytes)
    throw new TypeError(message);
  throw new RangeError(message);
}
function aexists(instance, checkFinished = true) {
  if (checkFinished !== true && checkFinished !== false)
    throw new TypeError('"checkFinished" expected boolean, got type=' + typeof checkFinished);
  if (instance.destroyed)
    throw new Error("hash was destroyed");
  if (checkFinished && instance.finished)
    throw new Error("digest() was already called");
}
function aoutput(out, instance) {
  abytes(out, void 0, "output");
  const min = instance.outputLen;
  if (!(out.length >= min)) {
    throw new RangeError('"output" expected length >= ' + min);
  }
}
function u32(arr) {
  return new Uint32Array(arr.buffer, arr.byteOffset, Math.floor(arr.byteLength / 4));
}
function clean2(...arrays) {
  for (let i = 0; i < arrays.length; i++) {
    arrays[i].fill(0);
  }
}
var isLE = /* @__PURE__ */ (() => new Uint8Array(new Uint32Array([287454020]).buffer)[0] === 68)();
function byteSwap(word) {
  return word << 24 & 4278190080 | word << 8 & 16711680 | word >>> 8 & 65280 | word >>> 24 & 255;
}
function byteSwap32(arr) {
  for (let i = 0; i < arr.length; i++) {
    arr[i] = byteSwap(arr[i]);
  }
  return arr;
}
var swap32IfBE = isLE ? (u) => u : byteSwap32;
function overlapBytes(a, b) {
  if (!a.byteLength || !b.byteLength)
    return false;
  return a.buffer === b.buffer && // best we can do, may fail with an obscure Proxy
  a.byteOffset < b.byteOffset + b.byteLength && // a starts before b end
  b.byteOffset < a.byteOffset + a.byteLength;
}
function complexOverlapBytes(input, output) {
  if (overlapBytes(input, output) && input.byteOffset < output.byteOffset)
    throw new RangeError("complex overlap of input and output is not supported");
}
function equalBytes(a, b) {
  a = abytes(a);
  b = abytes(b);
  if (a.length !== b.length)
    return false;
  let diff2 = 0;
  for (let i = 0; i < a.length; i++)
    diff2 |= a[i] ^ b[i];
  return diff2 === 0;
}
function _checkExtraAAD(args, withAAD, start = 0) {
  for (let i = start; i < args.length; i++) {
    if (isBytes(args[i]))
      throw new TypeError(withAAD ? "AAD expected as a single argument" : "AAD not supported");
  }
}
function _consumeEncryption(consumed) {
  if (!consumed)
    return true;
  const error = new Error("cannot encrypt() twice with same key + nonce");
  Object.defineProperty(error, "code", { value: "ERR_CIPHER_ENCRYPT_TWICE" });
  throw error;
}
var wrapCipher = /* @__NO_SIDE_EFFECTS__ */ (params, constructor) => {
  function wrappedCipher(key, ...args) {
    abytes(key, void 0, "key");
    if (params.nonceLength !== void 0) {
      const nonce = args[0];
      abytes(nonce, params.varSizeNonce ? void 0 : params.nonceLength, "nonce");
      args[0] = copyBytes(nonce);
    }
    const tagl = params.tagLength;
    const aadStart = params.nonceLength !== void 0 ? 1 : 0;
    if (!params.withAAD)
      _checkExtraAAD(args, false, aadStart);
    if (params.withAAD && args[aadStart] !== void 0)
      abytes(args[aadStart], void 0, "AAD");
    const cipher = constructor(key, ...args);
    const checkOutput = (fnLength, output) => {
      if (output !== void 0) {
        if (fnLength !== 2)
          throw new TypeError("cipher output not supported");
        abytes(output, void 0, "output");
      }
    };
    let consumed = false;
    const wrCipher = {
      encrypt(data, output) {
        consumed = _consumeEncryption(consumed);
        abytes(data, void 0, "data");
        checkOutput(cipher.encrypt.length, output);
        return cipher.encrypt(data, output);
      },
      decrypt(data, output) {
        abytes(data, void 0, "data");
        if (tagl && data.length < tagl)
          throw new Error('"ciphertext" expected length >= tagLength=' + tagl);
        checkOutput(cipher.decrypt.length, output);
        return cipher.decrypt(data, output);
      }
    };
    return wrCipher;
  }
  Object.assign(wrappedCipher, params);
  return wrappedCipher;
};
function getOutput(expectedLength, out, onlyAligned = true) {
  anumber(expectedLength, "expectedLength");
  abool(onlyAligned, "onlyAligned");
  if (out === void 0)
    return new Uint8Array(expectedLength);
  abytes(out, expectedLength, "output");
  if (onlyAligned && !isAligned32(out))
    throw new Error("invalid output, must be aligned");
  return out;
}
function isAligned32(bytes) {
  return bytes.byteOffset % 4 === 0;
}
function copyBytes(bytes) {
  abytes(bytes);
  const res = new Uint8Array(bytes.length);
  res.set(bytes);
  return res;
}

// node_modules/@noble/ciphers/_arx.js
var sigma16_32 = /* @__PURE__ */ Uint32Array.of(1634760805, 824206446, 2036477238, 1797285236);
var sigma32_32 = /* @__PURE__ */ Uint32Array.of(1634760805, 857760878, 2036477234, 1797285236);
function rotl(a, b) {
  return a << b | a >>> 32 - b;
}
var BLOCK_LEN = 64;
var BLOCK_LEN32 = 16;
var MAX_COUNTER = 4294967295;
var U32_EMPTY = /* @__PURE__ */ Uint32Array.of();
function runCipher(core, sigma, key, nonce, data, output, counter, rounds) {
  const len = data.length;
  const block = new Uint8Array(BLOCK_LEN);
  const b32 = u32(block);
  const isAligned = isLE && isAligned32(data) && isAligned32(output);
  const d32 = isAligned ? u32(data) : U32_EMPTY;
  const o32 = isAligned ? u32(output) : U32_EMPTY;
  for (let pos = 0; pos < len; counter++) {
    core(sigma, key, nonce, b32, counter, rounds);
    if (!isLE)
      swap32IfBE(b32);
    if (counter >= MAX_COUNTER)
      throw new Error("arx: counter overflow");
    const take = Math.min(BLOCK_LEN, len - pos);
    if (isAligned && take === BLOCK_LEN) {
      const pos32 = pos / 4;
      for (let j = 0, posj; j < BLOCK_LEN32; j++) {
        posj = pos32 + j;
        o32[posj] = d32[posj] ^ b32[j];
      }
      pos += BLOCK_LEN;
      continue;
    }
    for (let j = 0, posj; j < take; j++) {
      posj = pos + j;
      output[posj] = data[posj] ^ block[j];
    }
    pos += take;
  }
}
function _createCipher(core, allowShortKeys = false, extendNonceFn, counterLength = 8, counterRight = false, rounds = 20) {
  return (key, nonce, data, output, counter = 0) => {
    abytes(key, void 0, "key");
    abytes(nonce, void 0, "nonce");
    abytes(data, void 0, "data");
    const len = data.length;
    const hasOutput = output !== void 0;
    output = getOutput(len, output, false);
    if (hasOutput)
      complexOverlapBytes(data, output);
    anumber(counter);
    if (counter < 0 || counter >= MAX_COUNTER)
      throw new Error("arx: counter overflow");
    const toClean = [];
    let l = key.length;
    let k;
    let sigma;
    if (l === 32) {
      toClean.push(k = copyBytes(key));
      sigma = sigma32_32;
    } else if (l === 16 && allowShortKeys) {
      k = new Uint8Array(32);
      k.set(key);
      k.set(key, 16);
      sigma = sigma16_32;
      toClean.push(k);
    } else {
      abytes(key, 32, "arx key");
      return output;
    }
    if (!isLE || !isAligned32(nonce) || hasOutput && overlapBytes(nonce, output))
      toClean.push(nonce = copyBytes(nonce));
    let k32 = u32(k);
    if (extendNonceFn) {
      if (nonce.length !== 24)
        throw new Error("arx: extended nonce must be 24 bytes");
      const n16 = nonce.subarray(0, 16);
      if (isLE)
        extendNonceFn(sigma, k32, u32(n16), k32);
      else {
        const sigmaRaw = swap32IfBE(Uint32Array.from(sigma));
        extendNonceFn(sigmaRaw, k32, u32(n16), k32);
        clean2(sigmaRaw);
        swap32IfBE(k32);
      }
      nonce = nonce.subarray(16);
    } else if (!isLE)
      swap32IfBE(k32);
    const nonceNcLen = 16 - counterLength;
    if (nonceNcLen !== nonce.length)
      throw new Error(`arx: nonce must be ${nonceNcLen} or 16 bytes`);
    if (nonceNcLen !== 12) {
      const nc = new Uint8Array(12);
      nc.set(nonce, counterRight ? 0 : 12 - nonce.length);
      nonce = nc;
      toClean.push(nonce);
    }
    const n32 = swap32IfBE(u32(nonce));
    try {
      runCipher(core, sigma, k32, n32, data, output, counter, rounds);
      return output;
    } finally {
      clean2(...toClean);
    }
  };
}
function _getPoly1305Output(length, output, key, nonce, AAD) {
  const out = getOutput(length, output, false);
  if (output && (overlapBytes(out, key) || overlapBytes(out, nonce)))
    throw new RangeError("output overlapping key or nonce is not supported");
  if (output && AAD && overlapBytes(out, AAD))
    throw new RangeError("output overlapping AAD is not supported");
  return out;
}

// node_modules/@noble/ciphers/_poly1305.js
var TWO_22 = 4194304;
var INV_22 = 1 / 4194304;
var INV_32 = 1 / 4294967296;
function i32le(a, i) {
  return a[i] | a[i + 1] << 8 | a[i + 2] << 16 | a[i + 3] << 24;
}
function polyCarryFold(st, off) {
  let c = 0;
  for (let i = 0; i < 5; i++) {
    const v = st[off + i] + c;
    c = Math.floor(v * INV_22);
    st[off + i] = v - c * TWO_22;
  }
  let h5 = st[off + 5] + c;
  c = Math.floor(h5 / 1048576);
  st[off + 5] = h5 - c * 1048576;
  let h0 = st[off] + c * 5;
  c = Math.floor(h0 * INV_22);
  st[off] = h0 - c * TWO_22;
  for (let i = 1; i < 5; i++) {
    const v = st[off + i] + c;
    c = v >>> 22;
    st[off + i] = v & 4194303;
  }
  h5 = st[off + 5] + c;
  c = h5 >>> 20;
  st[off + 5] = h5 & 1048575;
  h0 = st[off] + c * 5;
  c = h0 >>> 22;
  st[off] = h0 & 4194303;
  st[off + 1] += c;
}
function _polyInitR2(st) {
  const r0 = st[6];
  const r1 = st[7];
  const r2 = st[8];
  const r3 = st[9];
  const r4 = st[10];
  const r5 = st[11];
  const s1 = 20 * r1;
  const s2 = 20 * r2;
  const s3 = 20 * r3;
  const s4 = 20 * r4;
  const s5 = 20 * r5;
  st[12] = r0 * r0 + r1 * s5 + r2 * s4 + r3 * s3 + r4 * s2 + r5 * s1;
  st[13] = r0 * r1 + r1 * r0 + r2 * s5 + r3 * s4 + r4 * s3 + r5 * s2;
  st[14] = r0 * r2 + r1 * r1 + r2 * r0 + r3 * s5 + r4 * s4 + r5 * s3;
  st[15] = r0 * r3 + r1 * r2 + r2 * r1 + r3 * r0 + r4 * s5 + r5 * s4;
  st[16] = r0 * r4 + r1 * r3 + r2 * r2 + r3 * r1 + r4 * r0 + r5 * s5;
  st[17] = r0 * r5 + r1 * r4 + r2 * r3 + r3 * r2 + r4 * r1 + r5 * r0;
  polyCarryFold(st, 12);
}
function _polyBlocks2Way(st, m32, n32) {
  let h0 = st[0];
  let h1 = st[1];
  let h2 = st[2];
  let h3 = st[3];
  let h4 = st[4];
  let h5 = st[5];
  const r0 = st[6];
  const r1 = st[7];
  const r2 = st[8];
  const r3 = st[9];
  const r4 = st[10];
  const r5 = st[11];
  const q0 = st[12];
  const q1 = st[13];
  const q2 = st[14];
  const q3 = st[15];
  const q4 = st[16];
  const q5 = st[17];
  const s1 = 20 * r1;
  const s2 = 20 * r2;
  const s3 = 20 * r3;
  const s4 = 20 * r4;
  const s5 = 20 * r5;
  const p1 = 20 * q1;
  const p2 = 20 * q2;
  const p3 = 20 * q3;
  const p4 = 20 * q4;
  const p5 = 20 * q5;
  for (let i = 0; i < n32; i += 8) {
    const a0 = m32[i];
    const a1 = m32[i + 1];
    const a2 = m32[i + 2];
    const a3 = m32[i + 3];
    const b0 = m32[i + 4];
    const b1 = m32[i + 5];
    const b2 = m32[i + 6];
    const b3 = m32[i + 7];
    h0 += a0 & 4194303;
    h1 += (a0 >>> 22 | a1 << 10) & 4194303;
    h2 += (a1 >>> 12 | a2 << 20) & 4194303;
    h3 += a2 >>> 2 & 4194303;
    h4 += (a2 >>> 24 | a3 << 8) & 4194303;
    h5 += a3 >>> 14 | 262144;
    const m0 = b0 & 4194303;
    const m1 = (b0 >>> 22 | b1 << 10) & 4194303;
    const m2 = (b1 >>> 12 | b2 << 20) & 4194303;
    const m3 = b2 >>> 2 & 4194303;
    const m4 = (b2 >>> 24 | b3 << 8) & 4194303;
    const m5 = b3 >>> 14 | 262144;
    const d0 = h0 * q0 + h1 * p5 + h2 * p4 + h3 * p3 + h4 * p2 + h5 * p1 + m0 * r0 + m1 * s5 + m2 * s4 + m3 * s3 + m4 * s2 + m5 * s1;
    const d1 = h0 * q1 + h1 * q0 + h2 * p5 + h3 * p4 + h4 * p3 + h5 * p2 + m0 * r1 + m1 * r0 + m2 * s5 + m3 * s4 + m4 * s3 + m5 * s2;
    const d2 = h0 * q2 + h1 * q1 + h2 * q0 + h3 * p5 + h4 * p4 + h5 * p3 + m0 * r2 + m1 * r1 + m2 * r0 + m3 * s5 + m4 * s4 + m5 * s3;
    const d3 = h0 * q3 + h1 * q2 + h2 * q1 + h3 * q0 + h4 * p5 + h5 * p4 + m0 * r3 + m1 * r2 + m2 * r1 + m3 * r0 + m4 * s5 + m5 * s4;
    const d4 = h0 * q4 + h1 * q3 + h2 * q2 + h3 * q1 + h4 * q0 + h5 * p5 + m0 * r4 + m1 * r3 + m2 * r2 + m3 * r1 + m4 * r0 + m5 * s5;
    const d5 = h0 * q5 + h1 * q4 + h2 * q3 + h3 * q2 + h4 * q1 + h5 * q0 + m0 * r5 + m1 * r4 + m2 * r3 + m3 * r2 + m4 * r1 + m5 * r0;
    const c0 = d0 * INV_22 | 0;
    const c1 = d1 * INV_22 | 0;
    const c2 = d2 * INV_22 | 0;
    const c3 = d3 * INV_22 | 0;
    const c4 = d4 * INV_22 | 0;
    const c5 = d5 * INV_22 | 0;
    const t0 = (d0 & 4194303) + c5 * 20;
    const t1 = (d1 & 4194303) + c0;
    const t2 = (d2 & 4194303) + c1;
    const t3 = (d3 & 4194303) + c2;
    const t4 = (d4 & 4194303) + c3;
    const t5 = (d5 & 4194303) + c4;
    h0 = (t0 & 4194303) + (t5 >>> 22) * 20;
    h1 = (t1 & 4194303) + (t0 >>> 22);
    h2 = (t2 & 4194303) + (t1 >>> 22);
    h3 = (t3 & 4194303) + (t2 >>> 22);
    h4 = (t4 & 4194303) + (t3 >>> 22);
    h5 = (t5 & 4194303) + (t4 >>> 22);
  }
  st[0] = h0;
  st[1] = h1;
  st[2] = h2;
  st[3] = h3;
  st[4] = h4;
  st[5] = h5;
}
function _polyStep1(st, w0, w1, w2, w3, hibit = 262144) {
  const r0 = st[6];
  const r1 = st[7];
  const r2 = st[8];
  const r3 = st[9];
  const r4 = st[10];
  const r5 = st[11];
  const s1 = 20 * r1;
  const s2 = 20 * r2;
  const s3 = 20 * r3;
  const s4 = 20 * r4;
  const s5 = 20 * r5;
  const h0 = st[0] + (w0 & 4194303);
  const h1 = st[1] + ((w0 >>> 22 | w1 << 10) & 4194303);
  const h2 = st[2] + ((w1 >>> 12 | w2 << 20) & 4194303);
  const h3 = st[3] + (w2 >>> 2 & 4194303);
  const h4 = st[4] + ((w2 >>> 24 | w3 << 8) & 4194303);
  const h5 = st[5] + (w3 >>> 14 | hibit);
  const d0 = h0 * r0 + h1 * s5 + h2 * s4 + h3 * s3 + h4 * s2 + h5 * s1;
  const d1 = h0 * r1 + h1 * r0 + h2 * s5 + h3 * s4 + h4 * s3 + h5 * s2;
  const d2 = h0 * r2 + h1 * r1 + h2 * r0 + h3 * s5 + h4 * s4 + h5 * s3;
  const d3 = h0 * r3 + h1 * r2 + h2 * r1 + h3 * r0 + h4 * s5 + h5 * s4;
  const d4 = h0 * r4 + h1 * r3 + h2 * r2 + h3 * r1 + h4 * r0 + h5 * s5;
  const d5 = h0 * r5 + h1 * r4 + h2 * r3 + h3 * r2 + h4 * r1 + h5 * r0;
  const c0 = d0 * INV_22 | 0;
  const c1 = d1 * INV_22 | 0;
  const c2 = d2 * INV_22 | 0;
  const c3 = d3 * INV_22 | 0;
  const c4 = d4 * INV_22 | 0;
  const c5 = d5 * INV_22 | 0;
  const t0 = (d0 & 4194303) + c5 * 20;
  const t1 = (d1 & 4194303) + c0;
  const t2 = (d2 & 4194303) + c1;
  const t3 = (d3 & 4194303) + c2;
  const t4 = (d4 & 4194303) + c3;
  const t5 = (d5 & 4194303) + c4;
  st[0] = (t0 & 4194303) + (t5 >>> 22) * 20;
  st[1] = (t1 & 4194303) + (t0 >>> 22);
  st[2] = (t2 & 4194303) + (t1 >>> 22);
  st[3] = (t3 & 4194303) + (t2 >>> 22);
  st[4] = (t4 & 4194303) + (t3 >>> 22);
  st[5] = (t5 & 4194303) + (t4 >>> 22);
}
function _polyInitKey(st, k0, k1, k2, k3, wantR2) {
  k0 &= 268435455;
  k1 &= 268435452;
  k2 &= 268435452;
  k3 &= 268435452;
  st.fill(0, 0, 6);
  st[6] = k0 & 4194303;
  st[7] = (k0 >>> 22 | k1 << 10) & 4194303;
  st[8] = (k1 >>> 12 | k2 << 20) & 4194303;
  st[9] = k2 >>> 2 & 4194303;
  st[10] = (k2 >>> 24 | k3 << 8) & 4194303;
  st[11] = k3 >>> 14;
  if (wantR2)
    _polyInitR2(st);
}
function _polyFinalize(st, pad, out, off) {
  polyCarryFold(st, 0);
  let h0 = st[0];
  let h1 = st[1];
  let h2 = st[2];
  let h3 = st[3];
  let h4 = st[4];
  let h5 = st[5];
  let g0 = h0 + 5;
  let c = g0 >>> 22;
  g0 &= 4194303;
  let g1 = h1 + c;
  c = g1 >>> 22;
  g1 &= 4194303;
  let g2 = h2 + c;
  c = g2 >>> 22;
  g2 &= 4194303;
  let g3 = h3 + c;
  c = g3 >>> 22;
  g3 &= 4194303;
  let g4 = h4 + c;
  c = g4 >>> 22;
  g4 &= 4194303;
  let g5 = h5 + c;
  c = g5 >>> 20;
  g5 &= 1048575;
  const mask = -c;
  const nmask = ~mask;
  h0 = h0 & nmask | g0 & mask;
  h1 = h1 & nmask | g1 & mask;
  h2 = h2 & nmask | g2 & mask;
  h3 = h3 & nmask | g3 & mask;
  h4 = h4 & nmask | g4 & mask;
  h5 = h5 & nmask | g5 & mask;
  let f = 0;
  for (let i = 0; i < 4; i++) {
    const oi = i === 0 ? (h0 | h1 << 22) >>> 0 : i === 1 ? (h1 >>> 10 | h2 << 12) >>> 0 : i === 2 ? (h2 >>> 20 | h3 << 2 | h4 << 24) >>> 0 : (h4 >>> 8 | h5 << 14) >>> 0;
    f = oi + pad[i] + Math.floor(f * INV_32);
    const w = f | 0;
    out[off + i * 4] = w;
    out[off + i * 4 + 1] = w >>> 8;
    out[off + i * 4 + 2] = w >>> 16;
    out[off + i * 4 + 3] = w >>> 24;
  }
}
var Poly1305 = class {
  blockLen = 16;
  outputLen = 16;
  buffer = new Uint8Array(16);
  st = new Float64Array(18);
  pad = new Uint32Array(4);
  hasR2 = false;
  pos = 0;
  finished = false;
  destroyed = false;
  constructor(key) {
    abytes(key, 32, "key");
    _polyInitKey(this.st, i32le(key, 0), i32le(key, 4), i32le(key, 8), i32le(key, 12), false);
    for (let i = 0; i < 4; i++)
      this.pad[i] = i32le(key, 16 + i * 4) >>> 0;
  }
  update(data) {
    aexists(this);
    abytes(data);
    const { buffer, st } = this;
    const len = data.length;
    let pos = 0;
    if (this.pos > 0) {
      const take = Math.min(16 - this.pos, len);
      buffer.set(data.subarray(0, take), this.pos);
      this.pos += take;
      pos += take;
      if (this.pos === 16) {
        _polyStep1(st, i32le(buffer, 0), i32le(buffer, 4), i32le(buffer, 8), i32le(buffer, 12));
        this.pos = 0;
      }
    }
    const avail = len - pos;
    if (avail >= 128 && isLE && (data.byteOffset + pos & 3) === 0) {
      if (!this.hasR2) {
        _polyInitR2(st);
        this.hasR2 = true;
      }
      const full32 = avail - avail % 32;
      _polyBlocks2Way(st, new Int32Array(data.buffer, data.byteOffset + pos, full32 / 4), full32 / 4);
      pos += full32;
    }
    const remFull = len - pos - (len - pos) % 16;
    for (let i = pos; i < pos + remFull; i += 16) {
      _polyStep1(st, i32le(data, i), i32le(data, i + 4), i32le(data, i + 8), i32le(data, i + 12));
    }
    pos += remFull;
    if (pos < len) {
      buffer.set(data.subarray(pos), 0);
      this.pos = len - pos;
    }
    return this;
  }
  destroy() {
    this.destroyed = true;
    clean2(this.buffer, this.pad);
    this.st.fill(0);
  }
  digestInto(out) {
    aexists(this);
    aoutput(out, this);
    this.finished = true;
    const { buffer, st, pad } = this;
    let { pos } = this;
    if (pos) {
      buffer[pos++] = 1;
      buffer.fill(0, pos);
      _polyStep1(st, i32le(buffer, 0), i32le(buffer, 4), i32le(buffer, 8), i32le(buffer, 12), 0);
    }
    _polyFinalize(st, pad, out, 0);
  }
  digest() {
    const res = new Uint8Array(16);
    this.digestInto(res);
    this.destroy();
    return res;
  }
};

// node_modules/@noble/ciphers/salsa.js
function salsaCore(s, k, n, out, cnt, rounds = 20, cntHi = 0) {
  let y00 = s[0], y01 = k[0], y02 = k[1], y03 = k[2], y04 = k[3], y05 = s[1], y06 = n[0], y07 = n[1], y08 = cnt, y09 = cntHi, y10 = s[2], y11 = k[4], y12 = k[5], y13 = k[6], y14 = k[7], y15 = s[3];
  let x00 = y00, x01 = y01, x02 = y02, x03 = y03, x04 = y04, x05 = y05, x06 = y06, x07 = y07, x08 = y08, x09 = y09, x10 = y10, x11 = y11, x12 = y12, x13 = y13, x14 = y14, x15 = y15;
  for (let r = 0; r < rounds; r += 2) {
    x04 ^= rotl(x00 + x12 | 0, 7);
    x08 ^= rotl(x04 + x00 | 0, 9);
    x12 ^= rotl(x08 + x04 | 0, 13);
    x00 ^= rotl(x12 + x08 | 0, 18);
    x09 ^= rotl(x05 + x01 | 0, 7);
    x13 ^= rotl(x09 + x05 | 0, 9);
    x01 ^= rotl(x13 + x09 | 0, 13);
    x05 ^= rotl(x01 + x13 | 0, 18);
    x14 ^= rotl(x10 + x06 | 0, 7);
    x02 ^= rotl(x14 + x10 | 0, 9);
    x06 ^= rotl(x02 + x14 | 0, 13);
    x10 ^= rotl(x06 + x02 | 0, 18);
    x03 ^= rotl(x15 + x11 | 0, 7);
    x07 ^= rotl(x03 + x15 | 0, 9);
    x11 ^= rotl(x07 + x03 | 0, 13);
    x15 ^= rotl(x11 + x07 | 0, 18);
    x01 ^= rotl(x00 + x03 | 0, 7);
    x02 ^= rotl(x01 + x00 | 0, 9);
    x03 ^= rotl(x02 + x01 | 0, 13);
    x00 ^= rotl(x03 + x02 | 0, 18);
    x06 ^= rotl(x05 + x04 | 0, 7);
    x07 ^= rotl(x06 + x05 | 0, 9);
    x04 ^= rotl(x07 + x06 | 0, 13);
    x05 ^= rotl(x04 + x07 | 0, 18);
    x11 ^= rotl(x10 + x09 | 0, 7);
    x08 ^= rotl(x11 + x10 | 0, 9);
    x09 ^= rotl(x08 + x11 | 0, 13);
    x10 ^= rotl(x09 + x08 | 0, 18);
    x12 ^= rotl(x15 + x14 | 0, 7);
    x13 ^= rotl(x12 + x15 | 0, 9);
    x14 ^= rotl(x13 + x12 | 0, 13);
    x15 ^= rotl(x14 + x13 | 0, 18);
  }
  let oi = 0;
  out[oi++] = y00 + x00 | 0;
  out[oi++] = y01 + x01 | 0;
  out[oi++] = y02 + x02 | 0;
  out[oi++] = y03 + x03 | 0;
  out[oi++] = y04 + x04 | 0;
  out[oi++] = y05 + x05 | 0;
  out[oi++] = y06 + x06 | 0;
  out[oi++] = y07 + x07 | 0;
  out[oi++] = y08 + x08 | 0;
  out[oi++] = y09 + x09 | 0;
  out[oi++] = y10 + x10 | 0;
  out[oi++] = y11 + x11 | 0;
  out[oi++] = y12 + x12 | 0;
  out[oi++] = y13 + x13 | 0;
  out[oi++] = y14 + x14 | 0;
  out[oi++] = y15 + x15 | 0;
}
function hsalsa(s, k, i, out) {
  const s2 = isLE ? s : swap32IfBE(s.slice(0, 4));
  const k2 = isLE ? k : swap32IfBE(k.slice(0, 8));
  const i2 = isLE ? i : swap32IfBE(i.slice(0, 4));
  const t = new Uint32Array(16);
  salsaCore(s2, k2, i2.subarray(0, 2), t, i2[2], 20, i2[3]);
  t[0] -= s2[0];
  t[5] -= s2[1];
  t[10] -= s2[2];
  t[15] -= s2[3];
  t[6] -= i2[0];
  t[7] -= i2[1];
  t[8] -= i2[2];
  t[9] -= i2[3];
  let oi = 0;
  out[oi++] = t[0];
  out[oi++] = t[5];
  out[oi++] = t[10];
  out[oi++] = t[15];
  out[oi++] = t[6];
  out[oi++] = t[7];
  out[oi++] = t[8];
  out[oi++] = t[9];
  swap32IfBE(out);
  if (!isLE)
    clean2(s2, k2, i2);
  clean2(t);
}
var xsalsa20 = /* @__PURE__ */ _createCipher(salsaCore, false, hsalsa, 8, true);
var xsalsa20poly1305 = /* @__PURE__ */ wrapCipher({ blockSize: 64, nonceLength: 24, tagLength: 16 }, (key, nonce) => {
  const workspace = (length, output) => {
    abytes(key, 32, "arx key");
    abytes(nonce, 24, "nonce");
    return _getPoly1305Output(length, output, key, nonce);
  };
  return {
    encrypt(plaintext, output) {
      output = workspace(plaintext.length + 32, output);
      const authKey = output.subarray(0, 32);
      const ciphPlaintext = output.subarray(32);
      output.set(plaintext, 32);
      clean2(authKey);
      xsalsa20(key, nonce, output, output);
      const tag = new Poly1305(authKey).update(ciphPlaintext).digest();
      output.set(tag, 16);
      clean2(output.subarray(0, 16), tag);
      return output.subarray(16);
    },
    decrypt(ciphertext, output) {
      abytes(ciphertext, void 0, "data");
      output = workspace(ciphertext.length + 32, output);
      const tmp = output.subarray(0, 32);
      const passedTag = output.subarray(32, 48);
      const ciphPlaintext = output.subarray(48);
      output.set(ciphertext, 32);
      clean2(tmp);
      const authKey = xsalsa20(key, nonce, tmp, tmp);
      const tag = new Poly1305(authKey).update(ciphPlaintext).digest();
      if (!equalBytes(passedTag, tag)) {
        clean2(output);
        throw new Error("invalid tag");
      }
      xsalsa20(key, nonce, output.subarray(16), output.subarray(16));
      clean2(tmp, passedTag, tag);
      return ciphPlaintext;
    }
  };
});

// node_modules/@noble/hashes/utils.js
function isBytes2(a) {
  return a instanceof Uint8Array || ArrayBuffer.isView(a) && a.constructor.name === "Uint8Array" && "BYTES_PER_ELEMENT" in a && a.BYTES_PER_ELEMENT === 1;
}
var atitle2 = (title) => title ? `"${title}" ` : "";
var hasOwn = (o, k) => Object.prototype.hasOwnProperty.call(o, k);
function anumber2(n, title = "") {
  if (typeof n !== "number")
    throw new TypeError(atitle2(title) + "expected number, got " + typeof n);
  if (!Number.isSafeInteger(n) || n < 0)
    throw new RangeError(atitle2(title) + "expected integer >= 0, got " + n);
  return n;
}
function abytes2(value, length, title = "") {
  if (isBytes2(value) && (length === void 0 || value.length === length))
    return value;
  if (length !== void 0)
    anumber2(length, "length");
  const bytes = isBytes2(value);
  const ofLen = length !== void 0 ? ` of length ${length}` : "";
  const got = bytes ? `length=${value.length}` : `type=${typeof value}`;
  const message = atitle2(title) + "expected Uint8Array" + ofLen + ", got " + got;
  if (!bytes)
    throw new TypeError(message);
  throw new RangeError(message);
}
function copyBytes2(bytes) {
  return Uint8Array.from(abytes2(bytes));
}
var aobject = (value, label) => {
  if (value === null || typeof value !== "object" || Array.isArray(value) || Object.prototype.toString.call(value) !== "[object Object]")
    throw new TypeError(atitle2(label === "object" ? "" : label) + "expected object, got type=" + typeof value);
};
var aopts = (value, label) => {
  aobject(value, label);
  if (ArrayBuffer.isView(value))
    throw new TypeError(`"${label}" expected object, got ArrayBuffer view`);
  if (hasOwn(value, "__proto__"))
    throw new TypeError(`"${label}.__proto__" is not allowed`);
};
function aexists2(instance, checkFinished = true) {
  if (checkFinished !== true && checkFinished !== false)
    throw new TypeError('"checkFinished" expected boolean, got type=' + typeof checkFinished);
  if (instance.destroyed)
    throw new Error("hash was destroyed");
  if (checkFinished && instance.finished)
    throw new Error("digest() was already called");
}
function aoutput2(out, instance) {
  abytes2(out, void 0, "output");
  const min = instance.outputLen;
  if (!(out.length >= min)) {
    throw new RangeError('"output" expected length >= ' + min);
  }
}
function u322(arr) {
  return new Uint32Array(arr.buffer, arr.byteOffset, Math.floor(arr.byteLength / 4));
}
function clean3(...arrays) {
  for (let i = 0; i < arrays.length; i++) {
    arrays[i].fill(0);
  }
}
var isLE2 = /* @__PURE__ */ (() => new Uint8Array(new Uint32Array([287454020]).buffer)[0] === 68)();
function byteSwap2(word) {
  return word << 24 & 4278190080 | word << 8 & 16711680 | word >>> 8 & 65280 | word >>> 24 & 255;
}
var swap8IfBE = isLE2 ? (n) => n : (n) => byteSwap2(n) >>> 0;
function byteSwap322(arr) {
  for (let i = 0; i < arr.length; i++) {
    arr[i] = byteSwap2(arr[i]);
  }
  return arr;
}
var swap32IfBE2 = isLE2 ? (u) => u : byteSwap322;
function checkOpts2(defaults, opts, title = "opts", keys = []) {
  aopts(defaults, "defaults");
  if (opts !== void 0)
    aopts(opts, title);
  const merged = Object.assign(/* @__PURE__ */ Object.create(null), defaults, opts);
  if (opts === void 0)
    return merged;
  const proto = Object.getPrototypeOf(opts);
  if ((proto === Object.prototype || proto === null) && Object.getOwnPropertyNames(opts).length === Object.keys(opts).length)
    return merged;
  for (const k of keys.concat(Object.keys(defaults))) {
    if (hasOwn(opts, k)) {
      if (!Object.prototype.propertyIsEnumerable.call(opts, k))
        merged[k] = opts[k];
    } else if (k in opts) {
      for (let p = proto; p !== null; p = Object.getPrototypeOf(p)) {
        if (!hasOwn(p, k))
          continue;
        if (p === Object.prototype)
          break;
        throw new TypeError(`"${k}" option must be an own property`);
      }
    }
  }
  return merged;
}
function _initHasher(hashC, hashCons, info) {
  const tmp = hashCons(void 0);
  hashC.outputLen = tmp.outputLen;
  hashC.blockLen = tmp.blockLen;
  hashC.canXOF = tmp.canXOF;
  hashC.create = (opts) => hashCons(opts);
  if (info)
    Object.assign(hashC, info);
  return Object.freeze(hashC);
}
function _createHasher(hashCons, info) {
  const hashC = (msg, opts) => {
    const h = hashCons(opts);
    try {
      return h.update(msg).digest();
    } catch (error) {
      h.destroy();
      throw error;
    }
  };
  return _initHasher(hashC, hashCons, info);
}

// node_modules/@noble/hashes/_blake.js
var BSIGMA = /* @__PURE__ */ (() => {
  const hex = "0123456789abcdefea489fd61c02b753b8c052fdae3671947931dcbe265a40f8905724afe1bc683d2c6a0b834d75fe19c51fed4a0763928bdb7ec13950f4862a6fe9b308c2d714a5a2847615fb9e3cd0";
  const t = new Uint8Array(256);
  for (let i = 0; i < 256; i++)
    t[i] = parseInt(hex[i % 160], 16);
  return t;
})();

// node_modules/@noble/hashes/blake2.js
var B2_KEYS = ["dkLen", "key", "salt", "personalization"];
var B2B_IV = /* @__PURE__ */ Int32Array.from([
  4089235720,
  1779033703,
  2227873595,
  3144134277,
  4271175723,
  1013904242,
  1595750129,
  2773480762,
  2917565137,
  1359893119,
  725511199,
  2600822924,
  4215389547,
  528734635,
  327033209,
  1541459225
]);
var BSIGMA2 = /* @__PURE__ */ (() => {
  const t = new Uint8Array(192);
  for (let i = 0; i < 192; i++)
    t[i] = BSIGMA[i] << 1;
  return t;
})();
var swapWordsIfBE = swap32IfBE2;
function checkBlake2Opts(outputLen, opts = {}, keyLen, saltLen, persLen) {
  anumber2(keyLen);
  if (outputLen <= 0 || outputLen > keyLen)
    throw new Error('"dkLen" must be 1..' + keyLen + ", got " + outputLen);
  const { key, salt, personalization } = opts;
  if (key !== void 0) {
    abytes2(key, void 0, "key");
    if (key.length < 1 || key.length > keyLen)
      throw new Error('"key" expected to be undefined or of length=1..' + keyLen);
  }
  if (salt !== void 0)
    abytes2(salt, saltLen, "salt");
  if (personalization !== void 0)
    abytes2(personalization, persLen, "personalization");
}
var _BLAKE2 = class {
  S;
  buffer;
  buffer32;
  words;
  finished = false;
  destroyed = false;
  length = 0;
  pos = 0;
  blockLen;
  outputLen;
  canXOF = false;
  constructor(blockLen, outputLen, words) {
    anumber2(blockLen);
    anumber2(outputLen);
    this.blockLen = blockLen;
    this.outputLen = outputLen;
    this.buffer = new Uint8Array(blockLen);
    this.words = words || Uint32Array;
    this.buffer32 = new this.words(this.buffer.buffer, 0, blockLen >>> 2);
  }
  update(data) {
    aexists2(this);
    abytes2(data);
    const { blockLen, buffer, buffer32 } = this;
    const len = data.length;
    const offset = data.byteOffset;
    const buf = data.buffer;
    for (let pos = 0; pos < len; ) {
      if (this.pos === blockLen) {
        swapWordsIfBE(buffer32);
        this.compress(buffer32, 0, false);
        swapWordsIfBE(buffer32);
        this.pos = 0;
      }
      const take = Math.min(blockLen - this.pos, len - pos);
      const dataOffset = offset + pos;
      if (isLE2 && take === blockLen && !(dataOffset % 4) && pos + take < len) {
        const data32 = new this.words(buf, dataOffset, Math.floor((len - pos) / 4));
        for (let pos32 = 0; pos + blockLen < len; pos32 += buffer32.length, pos += blockLen) {
          this.length += blockLen;
          this.compress(data32, pos32, false);
        }
        continue;
      }
      buffer.set(pos === 0 && take === len ? data : data.subarray(pos, pos + take), this.pos);
      this.pos += take;
      this.length += take;
      pos += take;
    }
    return this;
  }
  digestInto(out) {
    aexists2(this);
    aoutput2(out, this);
    if (out.byteOffset & 3)
      throw new RangeError('"output" expected 4-byte aligned byteOffset, got ' + out.byteOffset);
    const { pos, buffer32 } = this;
    this.finished = true;
    this.buffer.fill(0, pos);
    swapWordsIfBE(buffer32);
    this.compress(buffer32, 0, true);
    swapWordsIfBE(buffer32);
    const state = this.get();
    const out32 = out === this.buffer ? buffer32 : u322(out);
    const full = Math.floor(this.outputLen / 4);
    for (let i = 0; i < full; i++)
      out32[i] = swap8IfBE(state[i]);
    const tail = this.outputLen % 4;
    if (!tail)
      return;
    const off = full * 4;
    const word = state[full];
    for (let i = 0; i < tail; i++)
      out[off + i] = word >>> 8 * i;
  }
  digest() {
    const { buffer, outputLen } = this;
    this.digestInto(buffer);
    const res = buffer.slice(0, outputLen);
    this.destroy();
    return res;
  }
  _cloneInto(to) {
    const { buffer, length, finished: finished2, destroyed, outputLen, pos } = this;
    to ||= new this.constructor({ dkLen: outputLen });
    if (this.S)
      to.S.set(this.S);
    to.buffer.set(buffer);
    to.destroyed = destroyed;
    to.finished = finished2;
    to.length = length;
    to.pos = pos;
    to.outputLen = outputLen;
    return to;
  }
  clone() {
    return this._cloneInto();
  }
};
var _BLAKE2b = class extends _BLAKE2 {
  // Same IV words as SHA-512 / BLAKE2b, encoded as LE u32 low/high halves.
  S = B2B_IV.slice();
  constructor(opts = {}) {
    opts = checkOpts2({}, opts, "opts", B2_KEYS);
    const olen = opts.dkLen === void 0 ? 64 : opts.dkLen;
    super(128, olen, Int32Array);
    checkBlake2Opts(olen, opts, 64, 16, 16);
    let { key, personalization, salt } = opts;
    let keyLength = 0;
    if (key !== void 0) {
      abytes2(key, void 0, "key");
      keyLength = key.length;
    }
    const H = this.S;
    H[0] ^= this.outputLen | keyLength << 8 | 1 << 16 | 1 << 24;
    if (salt !== void 0) {
      const slt = u322(copyBytes2(salt));
      for (let i = 0; i < 4; i++)
        H[8 + i] ^= swap8IfBE(slt[i]);
    }
    if (personalization !== void 0) {
      const pers = u322(copyBytes2(personalization));
      for (let i = 0; i < 4; i++)
        H[12 + i] ^= swap8IfBE(pers[i]);
    }
    if (key !== void 0) {
      const tmp = new Uint8Array(this.blockLen);
      tmp.set(key);
      this.update(tmp);
      clean3(tmp);
    }
  }
  get() {
    return this.S;
  }
  // BEGIN generated BLAKE2b compression
  // Generated by test/misc/unrolled-blake2.js from RFC 7693 SIGMA. Do not edit by hand.
  // Work vector in 32 scalar locals, one round body looped twelve times with pure int32
  // unsigned-compare carries and pre-doubled BSIGMA2 (avoids float64 carries and divisions).
  // prettier-ignore
  compress(msg, offset, isLast) {
    const length = this.length, H = this.S;
    let v0l = H[0], v0h = H[1];
    let v1l = H[2], v1h = H[3];
    let v2l = H[4], v2h = H[5];
    let v3l = H[6], v3h = H[7];
    let v4l = H[8], v4h = H[9];
    let v5l = H[10], v5h = H[11];
    let v6l = H[12], v6h = H[13];
    let v7l = H[14], v7h = H[15];
    let v8l = B2B_IV[0], v8h = B2B_IV[1];
    let v9l = B2B_IV[2], v9h = B2B_IV[3];
    let v10l = B2B_IV[4], v10h = B2B_IV[5];
    let v11l = B2B_IV[6], v11h = B2B_IV[7];
    let v12l = B2B_IV[8] ^ (length | 0), v12h = B2B_IV[9] ^ (length / 4294967296 | 0);
    let v13l = B2B_IV[10], v13h = B2B_IV[11];
    let v14l = isLast ? ~B2B_IV[12] : B2B_IV[12], v14h = isLast ? ~B2B_IV[13] : B2B_IV[13];
    let v15l = B2B_IV[14], v15h = B2B_IV[15];
    let xh = 0, xl = 0, m = 0;
    const S = BSIGMA2;
    for (let j = 0; j < 192; j += 16) {
      m = S[j];
      xl = v0l + v4l | 0;
      xh = +(xl >>> 0 < v0l >>> 0);
      v0l = xl + msg[offset + m] | 0;
      xh = xh + +(v0l >>> 0 < xl >>> 0) | 0;
      v0h = ((v0h + v4h | 0) + msg[offset + m + 1] | 0) + xh | 0;
      xh = v12h ^ v0h;
      xl = v12l ^ v0l;
      v12h = xl;
      v12l = xh;
      xl = v8l + v12l | 0;
      v8h = (v8h + v12h | 0) + +(xl >>> 0 < v8l >>> 0) | 0;
      v8l = xl;
      xh = v4h ^ v8h;
      xl = v4l ^ v8l;
      v4h = xh >>> 24 | xl << 8;
      v4l = xh << 8 | xl >>> 24;
      m = S[j + 1];
      xl = v0l + v4l | 0;
      xh = +(xl >>> 0 < v0l >>> 0);
      v0l = xl + msg[offset + m] | 0;
      xh = xh + +(v0l >>> 0 < xl >>> 0) | 0;
      v0h = ((v0h + v4h | 0) + msg[offset + m + 1] | 0) + xh | 0;
      xh = v12h ^ v0h;
      xl = v12l ^ v0l;
      v12h = xh >>> 16 | xl << 16;
      v12l = xh << 16 | xl >>> 16;
      xl = v8l + v12l | 0;
      v8h = (v8h + v12h | 0) + +(xl >>> 0 < v8l >>> 0) | 0;
      v8l = xl;
      xh = v4h ^ v8h;
      xl = v4l ^ v8l;
      v4h = xh << 1 | xl >>> 31;
      v4l = xh >>> 31 | xl << 1;
      m = S[j + 2];
      xl = v1l + v5l | 0;
      xh = +(xl >>> 0 < v1l >>> 0);
      v1l = xl + msg[offset + m] | 0;
      xh = xh + +(v1l >>> 0 < xl >>> 0) | 0;
      v1h = ((v1h + v5h | 0) + msg[offset + m + 1] | 0) + xh | 0;
      xh = v13h ^ v1h;
      xl = v13l ^ v1l;
      v13h = xl;
      v13l = xh;
      xl = v9l + v13l | 0;
      v9h = (v9h + v13h | 0) + +(xl >>> 0 < v9l >>> 0) | 0;
      v9l = xl;
      xh = v5h ^ v9h;
      xl = v5l ^ v9l;
      v5h = xh >>> 24 | xl << 8;
      v5l = xh << 8 | xl >>> 24;
      m = S[j + 3];
      xl = v1l + v5l | 0;
      xh = +(xl >>> 0 < v1l >>> 0);
      v1l = xl + msg[offset + m] | 0;
      xh = xh + +(v1l >>> 0 < xl >>> 0) | 0;
      v1h = ((v1h + v5h | 0) + msg[offset + m + 1] | 0) + xh | 0;
      xh = v13h ^ v1h;
      xl = v13l ^ v1l;
      v13h = xh >>> 16 | xl << 16;
      v13l = xh << 16 | xl >>> 16;
      xl = v9l + v13l | 0;
      v9h = (v9h + v13h | 0) + +(xl >>> 0 < v9l >>> 0) | 0;
      v9l = xl;
      xh = v5h ^ v9h;
      xl = v5l ^ v9l;
      v5h = xh << 1 | xl >>> 31;
      v5l = xh >>> 31 | xl << 1;
      m = S[j + 4];
      xl = v2l + v6l | 0;
      xh = +(xl >>> 0 < v2l >>> 0);
      v2l = xl + msg[offset + m] | 0;
      xh = xh + +(v2l >>> 0 < xl >>> 0) | 0;
      v2h = ((v2h + v6h | 0) + msg[offset + m + 1] | 0) + xh | 0;
      xh = v14h ^ v2h;
      xl = v14l ^ v2l;
      v14h = xl;
      v14l = xh;
      xl = v10l + v14l | 0;
      v10h = (v10h + v14h | 0) + +(xl >>> 0 < v10l >>> 0) | 0;
      v10l = xl;
      xh = v6h ^ v10h;
      xl = v6l ^ v10l;
      v6h = xh >>> 24 | xl << 8;
      v6l = xh << 8 | xl >>> 24;
      m = S[j + 5];
      xl = v2l + v6l | 0;
      xh = +(xl >>> 0 < v2l >>> 0);
      v2l = xl + msg[offset + m] | 0;
      xh = xh + +(v2l >>> 0 < xl >>> 0) | 0;
      v2h = ((v2h + v6h | 0) + msg[offset + m + 1] | 0) + xh | 0;
      xh = v14h ^ v2h;
      xl = v14l ^ v2l;
      v14h = xh >>> 16 | xl << 16;
      v14l = xh << 16 | xl >>> 16;
      xl = v10l + v14l | 0;
      v10h = (v10h + v14h | 0) + +(xl >>> 0 < v10l >>> 0) | 0;
      v10l = xl;
      xh = v6h ^ v10h;
      xl = v6l ^ v10l;
      v6h = xh << 1 | xl >>> 31;
      v6l = xh >>> 31 | xl << 1;
      m = S[j + 6];
      xl = v3l + v7l | 0;
      xh = +(xl >>> 0 < v3l >>> 0);
      v3l = xl + msg[offset + m] | 0;
      xh = xh + +(v3l >>> 0 < xl >>> 0) | 0;
      v3h = ((v3h + v7h | 0) + msg[offset + m + 1] | 0) + xh | 0;
      xh = v15h ^ v3h;
      xl = v15l ^ v3l;
      v15h = xl;
      v15l = xh;
      xl = v11l + v15l | 0;
      v11h = (v11h + v15h | 0) + +(xl >>> 0 < v11l >>> 0) | 0;
      v11l = xl;
      xh = v7h ^ v11h;
      xl = v7l ^ v11l;
      v7h = xh >>> 24 | xl << 8;
      v7l = xh << 8 | xl >>> 24;
      m = S[j + 7];
      xl = v3l + v7l | 0;
      xh = +(xl >>> 0 < v3l >>> 0);
      v3l = xl + msg[offset + m] | 0;
      xh = xh + +(v3l >>> 0 < xl >>> 0) | 0;
      v3h = ((v3h + v7h | 0) + msg[offset + m + 1] | 0) + xh | 0;
      xh = v15h ^ v3h;
      xl = v15l ^ v3l;
      v15h = xh >>> 16 | xl << 16;
      v15l = xh << 16 | xl >>> 16;
      xl = v11l + v15l | 0;
      v11h = (v11h + v15h | 0) + +(xl >>> 0 < v11l >>> 0) | 0;
      v11l = xl;
      xh = v7h ^ v11h;
      xl = v7l ^ v11l;
      v7h = xh << 1 | xl >>> 31;
      v7l = xh >>> 31 | xl << 1;
      m = S[j + 8];
      xl = v0l + v5l | 0;
      xh = +(xl >>> 0 < v0l >>> 0);
      v0l = xl + msg[offset + m] | 0;
      xh = xh + +(v0l >>> 0 < xl >>> 0) | 0;
      v0h = ((v0h + v5h | 0) + msg[offset + m + 1] | 0) + xh | 0;
      xh = v15h ^ v0h;
      xl = v15l ^ v0l;
      v15h = xl;
      v15l = xh;
      xl = v10l + v15l | 0;
      v10h = (v10h + v15h | 0) + +(xl >>> 0 < v10l >>> 0) | 0;
      v10l = xl;
      xh = v5h ^ v10h;
      xl = v5l ^ v10l;
      v5h = xh >>> 24 | xl << 8;
      v5l = xh << 8 | xl >>> 24;
      m = S[j + 9];
      xl = v0l + v5l | 0;
      xh = +(xl >>> 0 < v0l >>> 0);
      v0l = xl + msg[offset + m] | 0;
      xh = xh + +(v0l >>> 0 < xl >>> 0) | 0;
      v0h = ((v0h + v5h | 0) + msg[offset + m + 1] | 0) + xh | 0;
      xh = v15h ^ v0h;
      xl = v15l ^ v0l;
      v15h = xh >>> 16 | xl << 16;
      v15l = xh << 16 | xl >>> 16;
      xl = v10l + v15l | 0;
      v10h = (v10h + v15h | 0) + +(xl >>> 0 < v10l >>> 0) | 0;
      v10l = xl;
      xh = v5h ^ v10h;
      xl = v5l ^ v10l;
      v5h = xh << 1 | xl >>> 31;
      v5l = xh >>> 31 | xl << 1;
      m = S[j + 10];
      xl = v1l + v6l | 0;
      xh = +(xl >>> 0 < v1l >>> 0);
      v1l = xl + msg[offset + m] | 0;
      xh = xh + +(v1l >>> 0 < xl >>> 0) | 0;
      v1h = ((v1h + v6h | 0) + msg[offset + m + 1] | 0) + xh | 0;
      xh = v12h ^ v1h;
      xl = v12l ^ v1l;
      v12h = xl;
      v12l = xh;
      xl = v11l + v12l | 0;
      v11h = (v11h + v12h | 0) + +(xl >>> 0 < v11l >>> 0) | 0;
      v11l = xl;
      xh = v6h ^ v11h;
      xl = v6l ^ v11l;
      v6h = xh >>> 24 | xl << 8;
      v6l = xh << 8 | xl >>> 24;
      m = S[j + 11];
      xl = v1l + v6l | 0;
      xh = +(xl >>> 0 < v1l >>> 0);
      v1l = xl + msg[offset + m] | 0;
      xh = xh + +(v1l >>> 0 < xl >>> 0) | 0;
      v1h = ((v1h + v6h | 0) + msg[offset + m + 1] | 0) + xh | 0;
      xh = v12h ^ v1h;
      xl = v12l ^ v1l;
      v12h = xh >>> 16 | xl << 16;
      v12l = xh << 16 | xl >>> 16;
      xl = v11l + v12l | 0;
      v11h = (v11h + v12h | 0) + +(xl >>> 0 < v11l >>> 0) | 0;
      v11l = xl;
      xh = v6h ^ v11h;
      xl = v6l ^ v11l;
      v6h = xh << 1 | xl >>> 31;
      v6l = xh >>> 31 | xl << 1;
      m = S[j + 12];
      xl = v2l + v7l | 0;
      xh = +(xl >>> 0 < v2l >>> 0);
      v2l = xl + msg[offset + m] | 0;
      xh = xh + +(v2l >>> 0 < xl >>> 0) | 0;
      v2h = ((v2h + v7h | 0) + msg[offset + m + 1] | 0) + xh | 0;
      xh = v13h ^ v2h;
      xl = v13l ^ v2l;
      v13h = xl;
      v13l = xh;
      xl = v8l + v13l | 0;
      v8h = (v8h + v13h | 0) + +(xl >>> 0 < v8l >>> 0) | 0;
      v8l = xl;
      xh = v7h ^ v8h;
      xl = v7l ^ v8l;
      v7h = xh >>> 24 | xl << 8;
      v7l = xh << 8 | xl >>> 24;
      m = S[j + 13];
      xl = v2l + v7l | 0;
      xh = +(xl >>> 0 < v2l >>> 0);
      v2l = xl + msg[offset + m] | 0;
      xh = xh + +(v2l >>> 0 < xl >>> 0) | 0;
      v2h = ((v2h + v7h | 0) + msg[offset + m + 1] | 0) + xh | 0;
      xh = v13h ^ v2h;
      xl = v13l ^ v2l;
      v13h = xh >>> 16 | xl << 16;
      v13l = xh << 16 | xl >>> 16;
      xl = v8l + v13l | 0;
      v8h = (v8h + v13h | 0) + +(xl >>> 0 < v8l >>> 0) | 0;
      v8l = xl;
      xh = v7h ^ v8h;
      xl = v7l ^ v8l;
      v7h = xh << 1 | xl >>> 31;
      v7l = xh >>> 31 | xl << 1;
      m = S[j + 14];
      xl = v3l + v4l | 0;
      xh = +(xl >>> 0 < v3l >>> 0);
      v3l = xl + msg[offset + m] | 0;
      xh = xh + +(v3l >>> 0 < xl >>> 0) | 0;
      v3h = ((v3h + v4h | 0) + msg[offset + m + 1] | 0) + xh | 0;
      xh = v14h ^ v3h;
      xl = v14l ^ v3l;
      v14h = xl;
      v14l = xh;
      xl = v9l + v14l | 0;
      v9h = (v9h + v14h | 0) + +(xl >>> 0 < v9l >>> 0) | 0;
      v9l = xl;
      xh = v4h ^ v9h;
      xl = v4l ^ v9l;
      v4h = xh >>> 24 | xl << 8;
      v4l = xh << 8 | xl >>> 24;
      m = S[j + 15];
      xl = v3l + v4l | 0;
      xh = +(xl >>> 0 < v3l >>> 0);
      v3l = xl + msg[offset + m] | 0;
      xh = xh + +(v3l >>> 0 < xl >>> 0) | 0;
      v3h = ((v3h + v4h | 0) + msg[offset + m + 1] | 0) + xh | 0;
      xh = v14h ^ v3h;
      xl = v14l ^ v3l;
      v14h = xh >>> 16 | xl << 16;
      v14l = xh << 16 | xl >>> 16;
      xl = v9l + v14l | 0;
      v9h = (v9h + v14h | 0) + +(xl >>> 0 < v9l >>> 0) | 0;
      v9l = xl;
      xh = v4h ^ v9h;
      xl = v4l ^ v9l;
      v4h = xh << 1 | xl >>> 31;
      v4l = xh >>> 31 | xl << 1;
    }
    H[0] ^= v0l ^ v8l;
    H[1] ^= v0h ^ v8h;
    H[2] ^= v1l ^ v9l;
    H[3] ^= v1h ^ v9h;
    H[4] ^= v2l ^ v10l;
    H[5] ^= v2h ^ v10h;
    H[6] ^= v3l ^ v11l;
    H[7] ^= v3h ^ v11h;
    H[8] ^= v4l ^ v12l;
    H[9] ^= v4h ^ v12h;
    H[10] ^= v5l ^ v13l;
    H[11] ^= v5h ^ v13h;
    H[12] ^= v6l ^ v14l;
    H[13] ^= v6h ^ v14h;
    H[14] ^= v7l ^ v15l;
    H[15] ^= v7h ^ v15h;
  }
  // END generated BLAKE2b compression
  destroy() {
    this.destroyed = true;
    clean3(this.buffer32, this.S);
  }
};
var blake2b = /* @__PURE__ */ _createHasher((opts) => new _BLAKE2b(opts));

// src/api/github/sealed-box.ts
var SALSA_CONSTANT = Buffer.from("expand 32-byte k");
var NONCE_BYTES = 24;
function sealBox(secret, publicKeyBase64) {
  const recipient = Buffer.from(publicKeyBase64, "base64");
  const { publicKey, privateKey } = (0, import_node_crypto.generateKeyPairSync)("x25519");
  const sender = Buffer.from(publicKey.export({ format: "jwk" }).x ?? "", "base64url");
  const jwk = { kty: "OKP", crv: "X25519", x: recipient.toString("base64url") };
  const shared = (0, import_node_crypto.diffieHellman)({ privateKey, publicKey: (0, import_node_crypto.createPublicKey)({ key: jwk, format: "jwk" }) });
  const key = new Uint32Array(8);
  hsalsa(wordsOf(SALSA_CONSTANT), wordsOf(shared), new Uint32Array(4), key);
  const nonce = blake2b(Buffer.concat([sender, recipient]), { dkLen: NONCE_BYTES });
  const box = xsalsa20poly1305(new Uint8Array(key.buffer), nonce).encrypt(Buffer.from(secret));
  return Buffer.concat([sender, box]).toString("base64");
}
function wordsOf(bytes) {
  return new Uint32Array(Uint8Array.from(bytes).buffer);
}

// src/api/github/settings.ts
var NOT_SHOWN = [403, 404, 422];
var SettingsApi = class {
  github;
  keys = /* @__PURE__ */ new Map();
  constructor(github) {
    this.github = github;
  }
  async read(place) {
    const variables = await this.github.list(`${pathOf2(place)}/variables`, "variables");
    return settingsOf2(variables, await this.github.list(`${pathOf2(place)}/secrets`, "secrets"));
  }
  /** Returns what a repository inherits from its organisation. */
  async readInherited(repository) {
    const path = `${pathOf2({ repository })}/organization`;
    const variables = await this.github.list(`${path}-variables`, "variables", NOT_SHOWN);
    const secrets2 = await this.github.list(`${path}-secrets`, "secrets", NOT_SHOWN);
    return { ...settingsOf2(variables, secrets2), isUnread: variables === void 0 || secrets2 === void 0 };
  }
  /** Only an organisation's owner may list its secrets. For anyone else this returns undefined. */
  async readOrganisation(organisation) {
    const path = `orgs/${organisation}/actions`;
    const secrets2 = await this.github.list(`${path}/secrets`, "secrets", NOT_SHOWN);
    return secrets2 && settingsOf2(await this.github.list(`${path}/variables`, "variables", NOT_SHOWN), secrets2);
  }
  /** Returns undefined if the token may not read them. */
  async readOrganisationsDependabots(organisation) {
    const secrets2 = await this.github.list(`orgs/${organisation}/dependabot/secrets`, "secrets", NOT_SHOWN);
    return secrets2 && settingsOf2([], secrets2);
  }
  /** Returns undefined if the token may not read them. */
  async readDependabots(repository) {
    const secrets2 = await this.github.list(
      `${pathOf2({ repository, isDependabot: true })}/secrets`,
      "secrets",
      NOT_SHOWN
    );
    return secrets2 && settingsOf2([], secrets2);
  }
  /** On some of GitHub's plans a private repository has no environments, and the list answers 404. */
  async environments(repository) {
    return await this.github.list(`repos/${repository}/environments`, "environments", [404]) ?? [];
  }
  async storeVariable(place, name, value) {
    const path = `${pathOf2(place)}/variables`;
    const { status } = await this.github.request("POST", path, { body: { name, value }, expects: [409] });
    if (status === 409) {
      await this.github.request("PATCH", `${path}/${name}`, { body: { name, value } });
    }
  }
  async storeSecret(place, name, value) {
    const { id, key } = await this.sealingKey(place);
    const body = { key_id: id, encrypted_value: sealBox(value, key) };
    await this.github.request("PUT", `${pathOf2(place)}/secrets/${name}`, { body });
  }
  async delete(place, kind, name) {
    const list2 = `${pathOf2(place)}/${kind}s`;
    const { status } = await this.github.request("DELETE", `${list2}/${name}`, { expects: [404] });
    const left = status === 404 ? await this.github.list(list2, `${kind}s`) : [];
    if (left?.some((setting) => asText(setting.name).toUpperCase() === name)) {
      throw new Failure(
        "gh-failed",
        `GitHub did not delete ${list2}/${name}. Check "gh auth status": its token must be able to write there.`
      );
    }
  }
  async sealingKey(place) {
    const path = `${pathOf2(place)}/secrets/public-key`;
    const known = this.keys.get(path);
    if (known) {
      return known;
    }
    const { json } = await this.github.request("GET", path);
    const { key_id: id, key } = isObject(json) ? json : {};
    if (Buffer.from(asString(key) ?? "", "base64").length !== 32) {
      throw new Failure("unexpected-reply", `GitHub sent no usable key for ${path}. Check whether a proxy answered.`);
    }
    const found = { id: asText(id), key: asText(key) };
    this.keys.set(path, found);
    return found;
  }
};
function settingsOf2(variables = [], secrets2 = []) {
  return {
    variables: new Map(variables.map(({ name, value }) => [asText(name).toUpperCase(), clean(asText(value))])),
    secrets: new Map(secrets2.map(({ name, updated_at }) => [asText(name).toUpperCase(), asString(updated_at) ?? ""]))
  };
}
function pathOf2({ repository, environment, isDependabot }) {
  if (environment !== void 0) {
    return `repos/${repository}/environments/${encodeURIComponent(environment)}`;
  }
  return `repos/${repository}/${isDependabot ? "dependabot" : "actions"}`;
}

// src/cli/interruption.ts
var STOPPING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];
function watchInterruption() {
  let first;
  const insisted = new Promise((insist) => {
    for (const signal of STOPPING_SIGNALS) {
      process.on(signal, () => {
        if (first === void 0) {
          first = signal;
          log.info("Stopping after the change that is under way. Press Ctrl-C again to stop at once.");
        } else {
          insist();
        }
      });
    }
  });
  return { isAsked: () => first !== void 0, insisted, signal: () => first };
}

// src/cli/admin-run.ts
var AdminRun = class {
  context;
  /** Each warning that was shown is kept for the JSON. */
  warnings = [];
  interruption;
  constructor(access2, github) {
    const recording = { ...log, warn: (message) => this.warn([message]) };
    this.context = { ...access2, settings: new SettingsApi(github), log: recording, progress: reportProgress };
  }
  /** A warning is shown once, also if a reading back finds it again. */
  warn(messages) {
    for (const message of new Set(messages.map(printable))) {
      if (!this.warnings.includes(message)) {
        this.warnings.push(message);
        log.warn(message);
      }
    }
  }
  async apply(plan, state) {
    this.interruption = watchInterruption();
    const outcome = await applyPlan(plan, state, this.context, this.interruption);
    if (this.interruption.isAsked() && !isComplete(outcome)) {
      outcome.errors.push(
        new Failure("interrupted", "The command was stopped before it had finished. Its report says what is not done.")
      );
    }
    return outcome;
  }
  /** Runs a reading after the writes. Its failure must not hold back the report, which may have a new secret. */
  async afterWrites(outcome, read2) {
    return this.interruption?.isAsked() ? void 0 : this.evenIfStopped(outcome, read2);
  }
  /** Works like `afterWrites`, for a short reading that only a second Ctrl-C gives up. */
  async evenIfStopped(outcome, read2) {
    const givenUp = this.interruption?.insisted.then(() => void 0) ?? [];
    return Promise.race([read2(), givenUp].flat()).catch((error) => {
      outcome.errors.push(error);
      return void 0;
    });
  }
  /** `ifLost` is the warning for a result that does not reach its reader. */
  finish(result, { errors }, ifLost) {
    const code = printResult(result, errors, ifLost);
    return this.interruption?.signal() ?? code;
  }
};

// src/cli/confirm.ts
var CONFIRM_FLAGS = {
  "dry-run": ["Show the plan and change nothing"],
  yes: ["Do not ask before making the changes; needed where there is no terminal"],
  json: ["Print the result as JSON"]
};
async function confirm(inputs, command, plan) {
  showProgress("");
  process.stderr.write(`${plan}

`);
  if (readFlag(inputs, "yes")) {
    return;
  }
  if (!process.stdin.isTTY) {
    throw badInput(
      command,
      "asks before it changes anything, but there is no terminal to ask on. Add --yes to go ahead."
    );
  }
  process.stderr.write("Type yes to go ahead: ");
  const lines = (0, import_node_readline.createInterface)({ input: process.stdin, terminal: false });
  const [answer = ""] = await Promise.race([(0, import_node_events.once)(lines, "line"), (0, import_node_events.once)(lines, "close")]);
  lines.close();
  if (!/^y(es)?$/i.test(answer.trim())) {
    throw new Failure("not-confirmed", "The answer was not yes, so nothing was changed.");
  }
}

// src/cli/flags/grant.ts
var ISSUER_FLAG = {
  issuer: ["The issuer of an enterprise, of GHE.com or of GitHub Enterprise Server", "URL"]
};
var LIMIT_FLAGS = {
  environment: ["Only jobs in this GitHub environment", "NAME"],
  branch: ["Only runs on this branch", "NAME"],
  workflow: ["Only this file in .github/workflows; needs --branch", "FILE"],
  actor: ["Only runs that this user or bot started", "LOGIN"],
  "actor-id": ["That user's numeric id, in place of asking GitHub", "ID"],
  event: ["Only runs that this event started, such as push", "NAME"]
};
var LIMIT_NAMES = Object.keys(LIMIT_FLAGS);
var ACCESS_FLAGS = {
  allow: ['What its jobs may do (default "read buckets"); can be repeated', '"VERB RESOURCE"'],
  compartment: ["Where they may do it (default: the whole tenancy)", "NAME|OCID"],
  "terraform-state": ["Also let them use this Terraform state", "BUCKET/KEY"],
  "state-access": ["Whether they may read or write that state (default: write if any --allow does)", "read|write"]
};
function readMatching(inputs, name, form, remedy) {
  const value = readLine(inputs, name);
  if (value !== void 0 && !form.test(value)) {
    throw badInput(`--${name}`, `is ${quote(value)}. ${remedy}`);
  }
  return value;
}
function readLimits(inputs) {
  const environment = readMatching(
    inputs,
    "environment",
    /^[^'{}*]+$/,
    "A policy cannot hold quotes, braces or stars in a name. Rename the environment."
  );
  const branch = readMatching(
    inputs,
    "branch",
    /^(?!refs\/(?!heads\/.))[^\s'{}*?[\\:]+$/,
    "Give the exact name of one branch, such as main."
  );
  const workflow = readMatching(
    inputs,
    "workflow",
    /^((\.\/)?\.github[/\\]workflows[/\\])?[^'{}*/\\@]+\.ya?ml$/,
    "Give the name of the workflow's file, such as apply.yml."
  );
  if (workflow !== void 0 && branch === void 0) {
    throw badInput(
      "--workflow",
      "needs --branch, because anyone who can push a branch can change the file there. Add --branch main."
    );
  }
  return {
    environment,
    branch: branch?.replace(/^refs\/heads\//, ""),
    workflow: workflow?.replace(/.*[/\\]/, ""),
    event: readEvent2(inputs)
  };
}
function readEvent2(inputs) {
  const event = readMatching(
    inputs,
    "event",
    /^[a-z][a-z_-]*$/i,
    "Give one event, such as push. For another, make another grant."
  )?.toLowerCase();
  if (event === "workflow_call") {
    throw badInput("--event", "is workflow_call, but a called workflow's token has its caller's event. Give that one.");
  }
  const meant = event === void 0 || GITHUB_EVENTS.includes(event) ? void 0 : nearest(event, GITHUB_EVENTS);
  if (meant) {
    throw badInput("--event", `is ${quote(event)}, which GitHub does not have. Did you mean ${meant}?`);
  }
  return event;
}
function readCompartment2(inputs, name) {
  return readMatching(inputs, name, /^\w[\w.:-]*$/, "Give a name, a path such as parent:child, or an OCID.");
}
function readAccess(inputs) {
  const terraformState = readTerraformState(inputs);
  const allow = [...new Set(readLines(inputs, "allow").map(parseAllow))];
  return {
    compartment: readCompartment2(inputs, "compartment"),
    allow: allow.length === 0 && terraformState === void 0 ? ["read buckets"] : allow,
    terraformState
  };
}
function readTerraformState(inputs) {
  const state = readMatching(
    inputs,
    "terraform-state",
    /^\w[\w.-]*(\/[^'{}*/]+)+$/,
    "Give the backend's bucket and key, such as states/app.tfstate."
  );
  const access2 = readLine(inputs, "state-access") === void 0 ? void 0 : readChoice(inputs, "state-access", ["read", "write"]);
  if (state === void 0 && access2 !== void 0) {
    throw badInput("--state-access", "needs --terraform-state, which says what it is about. Add that flag.");
  }
  const [bucket = "", ...key] = state?.split("/") ?? [];
  return state === void 0 ? void 0 : { bucket, key: key.join("/"), access: access2 };
}
function parseAllow(text) {
  const [, verb = "", resource] = /^([a-z]+)\s+([a-z][\w-]*)$/.exec(text.toLowerCase()) ?? [];
  if (VERBS.includes(verb)) {
    return `${verb} ${resource}`;
  }
  const advice = resource ? `OCI's verbs are ${VERBS.join(", ")}, and each includes those before it. To create and delete, write "manage ${resource}".` : 'Write a verb and a resource type, such as "manage objects". For more, repeat --allow; for the place, give --compartment.';
  throw badInput("--allow", `is ${quote(text)}. ${advice}`);
}
function readIssuer(inputs) {
  const text = readLine(inputs, "issuer") ?? GITHUB_ISSUER;
  const issuer = URL.canParse(text) ? new URL(text).href.replace(/\/$/, "") : text;
  if (isGitHubIssuer(issuer)) {
    return issuer;
  }
  throw badInput(
    "--issuer",
    `is ${quote(text)}, which is not GitHub's. For other issuers, see ${docsUrl("setup.md")}.`
  );
}
function readClaims(inputs, needed) {
  const listed = readText(inputs, "claims")?.split(/[\s,]+/).filter(Boolean);
  if (listed === void 0) {
    return void 0;
  }
  const bare = [...new Set(listed.map(claimNamed))];
  const [unknown2] = bare.flatMap((claim) => unknownClaim(claim)?.slice(1).join(" ") ?? []);
  if (unknown2) {
    throw badInput("--claims", `cannot be used: ${unknown2}`);
  }
  const claims = bare.map((claim) => `ext_${claim}`);
  if (claims.length > MAX_PROPAGATIONS) {
    throw badInput("--claims", `lists ${claims.length}. A trust propagates three at most.`);
  }
  const missing = needed.find((claim) => !claims.includes(claim));
  if (missing) {
    throw badInput("--claims", `lacks ${missing.slice(4)}, which the policy tests. Add it.`);
  }
  return claims;
}
function claimNamed(text) {
  const [, known = "", property = ""] = /^(?:ext_)?(repo_property_|.*)(.*)/i.exec(text) ?? [];
  return `${known.toLowerCase()}${property}`;
}

// src/cli/commands/remove.ts
var CANNOT_SERVE = "Of no use here: only --oci-profile can change policies";
var FLAGS7 = {
  repository: ["The repository whose grants go", "OWNER/NAME"],
  "repository-id": ["Its numeric id, in place of asking GitHub, as for a deleted repository", "ID"],
  ...LIMIT_FLAGS,
  "without-limits": ["Only the grant that has no limits"],
  all: ["Every grant in this identity domain, and then setup's trust and app"],
  "from-github": ["Also delete the variables and the secret, once a repository has no grant left"],
  ...DOMAIN_FLAG,
  ...ISSUER_FLAG,
  ...ADMIN_FLAGS,
  "admin-token-file": [CANNOT_SERVE, "FILE"],
  "admin-client-id": [CANNOT_SERVE, "ID"],
  "admin-client-secret-file": [CANNOT_SERVE, "FILE"],
  ...CONFIRM_FLAGS
};
var remove = {
  name: "remove",
  summary: "Take away one grant, all of a repository's grants, or everything that setup made.",
  usage: "(--repository OWNER/NAME | --all) --oci-profile NAME [flags]",
  flags: FLAGS7,
  neverEmpty: [...LIMIT_NAMES, "repository", "repository-id"],
  notes: `It needs --oci-profile, since it starts with the policies.
To choose one grant, give exactly the limits that you gave to setup.

Examples:
  oci-rpst remove --repository acme/app --oci-profile DEFAULT --branch main --workflow apply.yml
  oci-rpst remove --repository acme/app --oci-profile DEFAULT --from-github
  oci-rpst remove --all --oci-profile DEFAULT --dry-run`,
  run: run8
};
var CONSEQUENCE = "Jobs lose this access, also with tokens that are already issued. OCI can take ten minutes to apply that.";
var UNFINISHED3 = "It has not finished. Mend what its error names, and run the same command again.";
async function run8(inputs) {
  const dryRun = readFlag(inputs, "dry-run");
  const json = readFlag(inputs, "json");
  const choice = readChoice2(inputs);
  const domain = await openDomain(inputs, { needsPolicies: true });
  const trusts = await listTrusts(domain.domain);
  const issuer = chooseIssuer(inputs, trusts);
  const admin = new AdminRun(domain, new GitHubApi(issuer, process.env, taskStarter(inputs)));
  const { context } = admin;
  const ground = await readGround(trusts, context);
  const request2 = await lookUpRequest(inputs, { ...choice, issuer }, ground, context);
  const removal = await planRemove(request2, ground, context);
  const planned = dryRunOf(removal.plan, {});
  const jobs = request2.repository ? describeJobs(request2.repository.name ?? `repository ${request2.repository.id}`) : "Jobs of this domain";
  let access2 = accessOfRemoval(removal, afterChanges(ground.tenancy, changesInEffect(planned.steps)));
  admin.warn(await findRemovalWarnings(removal, access2, context));
  let outcome = planned;
  if (!dryRun && hasVisibleChanges(planned.steps)) {
    await confirm(
      inputs,
      "remove",
      paragraphs([formatPlan("remove", planned.steps), formatAccess(jobs, access2), CONSEQUENCE])
    );
    outcome = await admin.apply(removal.plan, {});
    const found = isComplete(outcome) ? await admin.afterWrites(outcome, () => readBackRemoval(removal, outcome, context)) : void 0;
    access2 = accessOfRemoval(removal, found ?? afterChanges(ground.tenancy, changesInEffect(outcome.steps)));
    admin.warn(warningsOnWhatStays(access2));
  }
  const text = paragraphs([
    formatOutcome("remove", outcome),
    formatAccess(jobs, access2),
    outcome.errors.length > 0 && UNFINISHED3
  ]);
  return admin.finish(
    json ? { dryRun, ...stepsAsJson(outcome.steps), access: access2, warnings: admin.warnings } : text,
    outcome
  );
}
function readChoice2(inputs) {
  if (readLine(inputs, "oci-profile") === void 0) {
    throw badInput(
      "remove",
      "needs --oci-profile, because it starts with the policies, and OCI's API for those takes only signed requests."
    );
  }
  requireOneAdminAccess(inputs);
  readIssuer(inputs);
  readLimits(inputs);
  const text = readLine(inputs, "repository");
  const id = readId(inputs, "repository-id");
  const isUnlimited = readFlag(inputs, "without-limits");
  const hasLimits = LIMIT_NAMES.some((flag) => readLine(inputs, flag) !== void 0);
  const hasRepository = text !== void 0 || id !== void 0;
  if (hasLimits && isUnlimited) {
    throw badInput("--without-limits", "cannot go with a limit. Give one or the other.");
  }
  if (readFlag(inputs, "all") && (hasRepository || hasLimits || isUnlimited)) {
    throw badInput("--all", "cannot go with a repository or a limit. Give one or the other.");
  }
  if (!readFlag(inputs, "all") && !hasRepository) {
    throw badInput("remove", "needs to know what to remove. Give --repository owner/name, or --all.");
  }
  return {
    name: text && parseRepository(text),
    id,
    isOneGrant: hasLimits || isUnlimited,
    fromGitHub: readFlag(inputs, "from-github")
  };
}
function chooseIssuer(inputs, trusts) {
  const [only, second] = trusts.filter((trust) => isMarked(trust) && isGitHubIssuer(trust.issuer));
  return only && !second && readLine(inputs, "issuer") === void 0 ? only.issuer : readIssuer(inputs);
}
async function lookUpRequest(inputs, choice, ground, context) {
  const { name, id, issuer, fromGitHub } = choice;
  const { github } = context.settings;
  const limits = limitsAsClaims("owner/name", { ...readLimits(inputs), actorId: await lookUpActorId(inputs, github) });
  const request2 = { issuer, fromGitHub, limits: choice.isOneGrant ? limits : void 0 };
  if (id !== void 0) {
    return { ...request2, repository: { id, name: await findName({ id, name }, issuer, ground, context) } };
  }
  if (name === void 0) {
    return { ...request2, repository: void 0 };
  }
  const found = await lookUpRepository(github, name, findEarlierHolders({ name, id: void 0 }, ground, context));
  return { ...request2, repository: { id: found.id, name: found.name } };
}
async function findName({ id, name }, issuer, ground, { log: log2 }) {
  const current = await unlessFailure(findRepository(new GitHubApi(issuer, process.env, startShortTask), { id }));
  const described = describedNamesOf(id, ground);
  const known = current ? [current.name, ...described] : described;
  const isStrange = name !== void 0 && !known.some((one) => one.toLowerCase() === name.toLowerCase());
  if (current && isStrange) {
    throw badInput(
      "--repository-id",
      `is that of ${current.name}, and not of ${name}. Give only the one that you mean.`
    );
  }
  if (current || described.length === 0) {
    return current?.name ?? name;
  }
  const unconfirmed = `GitHub did not confirm the name of the repository ${id}, whose grants were made for ${described[0]}.`;
  if (isStrange) {
    log2.warn(`${unconfirmed} Unless it was renamed to ${name}, this is another repository's id.`);
  } else if (name === void 0) {
    log2.warn(`${unconfirmed} If it was renamed, give --repository too, to see the statements that test its new name.`);
  }
  return name ?? described[0];
}

// src/admin/reports/rotation.ts
function resumeCommand({ request: request2 }, access2, ...more) {
  const repositories = [...request2.repositories, ...more].flatMap((name) => ["--repository", name]);
  return access2.command("rotate", "--resume", ...repositories);
}
function setSecretCommand({ repository, environment, isDependabot }) {
  const where = environment === void 0 ? "" : ` --env ${quoteSh(environment)}`;
  return `gh secret set ${SECRET_NAME} --repo ${repository}${where}${isDependabot ? " --app dependabot" : ""}`;
}
function nameCopy(other, rotation, access2) {
  const isReadable2 = rotation.oldSecret !== void 0;
  const withSecret = (command) => isReadable2 ? `${access2.command("setup", "--show-secret")} | ${command}` : command;
  const storeIn2 = (repository) => isReadable2 ? resumeCommand(rotation, access2, repository) : setSecretCommand({ repository });
  switch (other.reason) {
    case "organisation":
      return {
        place: `the organisation ${other.organisation}`,
        why: "rotate does not change an organisation's secret. Give it the --visibility or --repos that it has now",
        command: withSecret(`gh secret set ${SECRET_NAME} --org ${other.organisation}`)
      };
    case "organisation-unread":
      return {
        place: `the organisation ${other.organisation}`,
        why: "gh may not list its settings. If they have this secret, store it again, with the --visibility that it has now",
        command: withSecret(`gh secret set ${SECRET_NAME} --org ${other.organisation}`)
      };
    case "organisation-dependabot":
      return {
        place: `Dependabot's secrets of the organisation ${other.organisation}`,
        why: "rotate does not change an organisation's secret. If it is this app's, give it the --visibility that it has now",
        command: withSecret(`gh secret set ${SECRET_NAME} --org ${other.organisation} --app dependabot`)
      };
    case "organisation-dependabot-unread":
      return {
        place: `Dependabot's secrets of the organisation ${other.organisation}`,
        why: "gh may not list them. If they have this one, store it again, with the --visibility that it has now",
        command: withSecret(`gh secret set ${SECRET_NAME} --org ${other.organisation} --app dependabot`)
      };
    case "doubtful":
      return {
        place: describePlace(other.place),
        why: "its secret may be another app's. If it is this app's, store it again",
        command: withSecret(setSecretCommand(other.place))
      };
    case "archived":
      return {
        place: other.repository,
        why: "it is archived. If you unarchive it, store the secret again",
        command: storeIn2(other.repository)
      };
    case "read-only":
      return {
        place: other.repository,
        why: "a statement names it, but gh's user cannot write there. If it has the secret, run this as a user who can",
        command: storeIn2(other.repository)
      };
    case "deleted-app":
      return {
        place: other.repository,
        why: `its ${CLIENT_VARIABLE} is that of a deleted app. Store all of its settings again`,
        command: access2.command("setup", "--repository", other.repository, "--store-in-github")
      };
    case "no-client-id":
      return {
        place: other.repository,
        why: `it does not have this app's ${CLIENT_VARIABLE}. If it keeps the secret under another name, use that name`,
        command: withSecret(setSecretCommand({ repository: other.repository }))
      };
    case "dependabot-unread": {
      const place = { repository: other.repository, isDependabot: true };
      return {
        place: describePlace(place),
        why: "gh may not read them. If they have the secret, store it again",
        command: withSecret(setSecretCommand(place))
      };
    }
    case "transferred":
      return {
        place: other.repository,
        why: "it belongs to another owner now, and so must not get the secret. Take its grants away",
        command: access2.command("remove", "--repository-id", other.id ?? "")
      };
    case "not-shown":
      return {
        place: other.repository,
        why: "a statement names it, but GitHub does not show it to gh",
        command: storeIn2(other.id ? "OWNER/NAME" : other.repository)
      };
    case "granted-meanwhile":
      return {
        place: `any new copy in the repository with id ${other.id}`,
        why: "it got a grant while this command ran, perhaps with the old secret",
        command: resumeCommand(rotation, access2)
      };
    case "renamed-meanwhile":
      return {
        place: `the repository with id ${other.id}`,
        why: "it was renamed while this command ran, so another may have got the secret under its old name",
        command: resumeCommand(rotation, access2)
      };
    case "unnamed-repositories":
      return {
        place: "any repository that no statement names",
        why: "a policy may serve it, and rotate cannot know which those are",
        command: storeIn2("OWNER/NAME")
      };
  }
}
function mayBeReplaced({ steps, errors }) {
  const status = steps.find(({ change }) => change.kind === "replace-secret")?.status;
  return status === "done" || status === "unknown" || status === "failed" && errors.some((error) => hasCode(error, "secret-unreadable"));
}
function placesNotStored({ steps }) {
  return steps.flatMap(
    ({ change, status }) => change.kind === "store-secret" && status !== "done" ? change.place : []
  );
}
function lockedOut(places, rotation, access2, { isShown }) {
  const [only, second] = places;
  const who = only && !second ? `Jobs in ${describePlace(only)}` : "Jobs in the places below";
  const problem = `${who} ${rotation.request.resumes ? "may not be able to" : "cannot"} log in, because the app's secret was not stored there.`;
  if (rotation.oldSecret === void 0 && isShown) {
    return new Failure("secret-not-stored", `${problem} Run each command below, and paste the secret that is shown.`, {
      details: places.map(setSecretCommand)
    });
  }
  const command = rotation.oldSecret === void 0 ? rotateCommand(rotation, access2) : resumeCommand(rotation, access2);
  return new Failure("secret-not-stored", `${problem} Run "${command}".`, {
    details: second ? places.map(describePlace) : []
  });
}
function findAbandonedReplacement(rotation, { steps }, access2) {
  if (!steps.some(({ change, status }) => change.kind === "replace-secret" && status === "unknown")) {
    return [];
  }
  const problem = "The old secret may no longer work, because the command was stopped before the new one arrived.";
  return [new Failure("secret-not-stored", `${problem} Run "${rotateCommand(rotation, access2)}".`)];
}
function rotateCommand({ request: request2 }, access2) {
  const repositories = request2.repositories.flatMap((name) => ["--repository", name]);
  const flags = request2.storesInGitHub ? ["--store-in-github", ...repositories] : [];
  return access2.command("rotate", ...flags);
}
function overtaken(rotation, access2, { isCertain: isCertain2 }) {
  const problem = isCertain2 ? "Someone else replaced the secret while this command ran, so the one that it had no longer works." : "It is not known whether someone else has replaced the secret since, because the identity domain has not answered.";
  if (rotation.oldSecret === void 0) {
    return new Failure(
      "secret-not-stored",
      `${problem} Once no other rotation is running, run "${rotateCommand(rotation, access2)}".`
    );
  }
  const command = rotation.request.storesInGitHub ? resumeCommand(rotation, access2) : access2.command("setup", "--show-secret");
  return new Failure("secret-not-stored", `${problem} Run "${command}".`);
}

// src/admin/settings/copies.ts
async function findCopies(search, context) {
  const others = search.named.hasOthers ? [{ reason: "unnamed-repositories" }] : [];
  const holders = await findHolders(search, others, context);
  others.push(...holders.flatMap((repository) => findReasonToSkip(repository, search) ?? []));
  const repositories = holders.filter((repository) => findReasonToSkip(repository, search) === void 0);
  const found = /* @__PURE__ */ new Map();
  await forEachAtOnce(repositories, READS_AT_ONCE, async (repository) => {
    const asksOrganisation = repository === repositories[0];
    await copiesIn(repository, { asksOrganisation, login: search.login }, context).then(
      (inRepository) => found.set(repository, inRepository),
      search.onProblem
    );
    context.progress("Repositories read", found.size, repositories.length);
  });
  const inOrder = repositories.flatMap((repository) => found.get(repository) ?? []);
  others.push(...inOrder.flatMap((one) => one.others));
  const ofOrganisations = holders.filter((repository) => repository.isOrganisations && search.isOwn(repository));
  for (const organisation of new Set(ofOrganisations.map(({ name }) => organisationOf(name)))) {
    await findOrganisationsCopies(organisation, search.login, context).then(
      (copies) => others.push(...copies),
      search.onProblem
    );
  }
  return {
    copies: inOrder.flatMap(({ copies }) => copies),
    others: withoutRepeats(others),
    repositories: repositories.filter((one) => found.get(one)?.copies.length)
  };
}
function withoutRepeats(others) {
  const distinct4 = [...new Map(others.map((other) => [JSON.stringify(other), other])).values()];
  const seen = distinct4.flatMap((other) => other.reason === "organisation" ? other.organisation : []);
  return distinct4.filter((other) => other.reason !== "organisation-unread" || !seen.includes(other.organisation));
}
function organisationOf(repository) {
  return repository.split("/")[0] ?? "";
}
async function findHolders({ named, asked, isOwn, onProblem }, others, context) {
  const { github } = context.settings;
  const holders = /* @__PURE__ */ new Map();
  for (const name of [...asked, ...named.names]) {
    const repository = await findRepository(github, { name });
    if (asked.includes(name)) {
      refuseStranger(name, repository, isOwn);
    }
    if (repository) {
      holders.set(repository.id, repository);
    } else {
      others.push({ reason: "not-shown", repository: name, id: void 0 });
    }
  }
  const byId = await findRepositories(
    github,
    named.ids.filter((id) => !holders.has(id))
  );
  for (const id of named.ids.filter((one) => !holders.has(one))) {
    const repository = byId.get(id);
    if (repository) {
      holders.set(id, repository);
    } else if (named.grantedIds.includes(id)) {
      onProblem(notShown(id, context));
    } else {
      others.push({ reason: "not-shown", repository: `the repository with id ${id}`, id });
    }
  }
  return [...holders.values()];
}
function refuseStranger(name, repository, isOwn) {
  if (repository === void 0) {
    throw new Failure(
      "gh-failed",
      `GitHub does not show gh a repository ${name}. Check the name, and "gh auth status".`
    );
  }
  if (!isOwn(repository)) {
    throw badInput(
      "--repository",
      `is ${repository.name}, whose owner the trust does not admit, so it gets no secret. Check the name.`
    );
  }
}
function notShown(id, context) {
  return new Failure(
    "gh-failed",
    `The repository with id ${id} has a grant, but cannot get the secret, because GitHub does not show it to gh. Check "gh auth status". If that repository is gone, take its grants away with "${context.command("remove", "--repository-id", id)}".`
  );
}
function findReasonToSkip(repository, search) {
  const { id, name, isArchived } = repository;
  if (!search.isOwn(repository)) {
    return { reason: "transferred", repository: name, id };
  }
  if (isArchived) {
    return { reason: "archived", repository: name };
  }
  const isKnownHolder = search.named.grantedIds.includes(id) || search.asked.some((asked) => asked.toLowerCase() === name.toLowerCase());
  return repository.mayWrite || isKnownHolder ? void 0 : { reason: "read-only", repository: name };
}
async function copiesIn(repository, { asksOrganisation, login: login2 }, context) {
  const { name } = repository;
  requireWritable(repository);
  let settings = await readRepositorySettings(context.settings, name, login2);
  if (asksOrganisation || !settings.own.variables.has(CLIENT_VARIABLE) || !hasSecret(settings.own)) {
    settings = await readInherited(context.settings, repository, settings);
  }
  const written = scopesForSecret(settings, login2);
  const ofDependabot = await findDependabotsCopy(settings, login2, context);
  const copies = written.map(({ place, secrets: secrets2 }) => ({ place, storedAt: secrets2.get(SECRET_NAME) ?? "" }));
  const others = [...findInheritedCopy(name, settings, login2), ...findDoubtfulCopies(settings, written, login2)];
  if (copies.length === 0) {
    others.push(...explainNoCopy(settings.own, others));
  }
  return {
    copies: [...copies, ...ofDependabot.copies],
    others: [...others, ...ofDependabot.others]
  };
}
function explainNoCopy({ owner, variables, place: { repository } }, named) {
  if (owner === "us" && variables.has(CLIENT_VARIABLE)) {
    return [{ reason: "deleted-app", repository }];
  }
  const hasNamedCopy = named.some(({ reason }) => reason === "organisation" || reason === "doubtful");
  return hasNamedCopy ? [] : [{ reason: "no-client-id", repository }];
}
async function findDependabotsCopy(settings, login2, { settings: api }) {
  const { repository } = settings.own.place;
  const place = { repository, isDependabot: true };
  const dependabots = await api.readDependabots(repository);
  if (dependabots === void 0) {
    return { copies: [], others: [{ reason: "dependabot-unread", repository }] };
  }
  const storedAt = dependabots.secrets.get(SECRET_NAME);
  if (storedAt !== void 0 && lendsOurClientId(settings, login2) && !hidesItsApp(dependabots)) {
    return { copies: [{ place, storedAt }], others: [] };
  }
  const isDoubtful = mayHoldOurSecret(dependabots, login2, settings.own);
  return { copies: [], others: isDoubtful ? [{ reason: "doubtful", place }] : [] };
}
async function findOrganisationsCopies(organisation, login2, { settings: api }) {
  const others = [];
  const ofActions = await api.readOrganisation(organisation);
  if (ofActions === void 0) {
    others.push({ reason: "organisation-unread", organisation });
  } else if (mayHoldOurSecret(ofActions, login2)) {
    others.push({ reason: "organisation", organisation });
  }
  const ofDependabot = await api.readOrganisationsDependabots(organisation);
  if (ofDependabot === void 0) {
    others.push({ reason: "organisation-dependabot-unread", organisation });
  } else if (hasSecret(ofDependabot)) {
    others.push({ reason: "organisation-dependabot", organisation });
  }
  return others;
}
function findInheritedCopy(repository, settings, login2) {
  const { own, inherited: inherited2 } = settings;
  const organisation = organisationOf(repository);
  if (inherited2.isUnread) {
    return [{ reason: "organisation-unread", organisation }];
  }
  const clientId = inherited2.variables.get(CLIENT_VARIABLE) ?? (hasSecret(own) ? void 0 : own.variables.get(CLIENT_VARIABLE));
  const mayBeOurs = hasSecret(inherited2) && (clientId === void 0 || login2.clientIds.includes(clientId));
  return mayBeOurs ? [{ reason: "organisation", organisation }] : [];
}
function findDoubtfulCopies({ own, environments }, written, login2) {
  return [own, ...environments].filter((scope) => !written.includes(scope) && mayHoldOurSecret(scope, login2, own)).map(({ place }) => ({ reason: "doubtful", place }));
}
function mayHoldOurSecret(store, { clientIds }, repository) {
  const clientIdAbove = hidesItsApp(store) ? void 0 : repository?.variables.get(CLIENT_VARIABLE);
  const clientId = store.variables.get(CLIENT_VARIABLE) ?? clientIdAbove;
  return hasSecret(store) && (clientId === void 0 || clientIds.includes(clientId));
}
function scopesForSecret(settings, login2) {
  const ours = scopesInUse(settings, login2).filter(
    (scope) => login2.clientIds.includes(valueIn(scope, CLIENT_VARIABLE, settings) ?? "")
  );
  const lacksSecret = (scope) => scope === settings.own ? !ours.some(hasSecret) : !ours.includes(settings.own);
  return ours.filter((scope) => hasSecret(scope) || scope.variables.has(CLIENT_VARIABLE) && lacksSecret(scope));
}

// src/admin/rotate.ts
var SPARE_REQUESTS = 1.05;
var REQUESTS_FOR_A_PLACE = 4;
var NO_REPOSITORIES = { ids: [], grantedIds: [], names: [], describedNames: [], hasOthers: false };
async function findOurApp(issuer, trusts, { domain }) {
  const name = nameFor(issuer);
  const app = await findApp(
    domain,
    issuer,
    trusts.find((trust) => trust.issuer === issuer)
  );
  if (app === void 0 || !isMarked(app)) {
    throw new Failure(
      "trust-not-found",
      `This identity domain has no app ${name} that setup made, so there is no secret. Check --domain-url and --issuer.`
    );
  }
  return app;
}
function secretNotShown(context) {
  return new Failure(
    "secret-unreadable",
    `The identity domain does not show the secret again. "${context.command("rotate", "--store-in-github", "--show-secret")}" makes a new one for every repository.`
  );
}
async function planRotation(request2, context) {
  const trusts = await listTrusts(context.domain);
  const app = await findOurApp(request2.issuer, trusts, context);
  await warnOfOtherClients(
    trusts.find(({ issuer }) => issuer === request2.issuer),
    app,
    context
  );
  const obstacles = [];
  const onProblem = (error) => {
    if (!request2.resumes || !(error instanceof Failure) || error.code !== "gh-failed") {
      throw error;
    }
    obstacles.push(error);
  };
  const { copies, others, repositories, searched } = request2.storesInGitHub ? await searchGitHub(request2, { app, trusts }, onProblem, context) : { copies: [], others: [], repositories: [], searched: void 0 };
  const oldSecret = await readAppSecret(context.domain, app);
  const rotation = { request: request2, app, oldSecret, others, repositories, obstacles, searched };
  if (request2.resumes) {
    if (oldSecret === void 0) {
      throw secretNotShown(context);
    }
    const stalestFirst = copies.toSorted((a, b) => a.storedAt.localeCompare(b.storedAt));
    return { ...rotation, plan: [stalestFirst.map(storeIn)], requests: 2 * copies.length };
  }
  const probes = copies.map(({ place }) => ({ kind: "prove-write", place }));
  const requests = REQUESTS_FOR_A_PLACE * copies.length;
  const reserve = (count) => ({
    kind: "reserve-requests",
    count: Math.ceil(count * SPARE_REQUESTS),
    waitSeconds: request2.waitSeconds
  });
  const preparation = copies.length === 0 ? [] : [reserve(requests), ...probes, reserve(copies.length)];
  return { ...rotation, requests, plan: [[[...preparation, { kind: "replace-secret", app }]], copies.map(storeIn)] };
}
async function warnOfOtherClients(trust, app, { domain, log: log2 }) {
  for (const clientId of trust?.oauthClients.filter((id) => id !== app.clientId) ?? []) {
    const [other] = await listApps(domain, ["name", clientId]);
    if (other?.isActive) {
      log2.warn(
        `The trust also lists the app ${quote(other.displayName)}, whose secret stays and still logs in. Replace that one in the console.`
      );
    }
  }
}
function storeIn({ place }) {
  return [{ kind: "store-secret", place, isRepeat: false }];
}
async function searchGitHub(request2, { app, trusts }, onProblem, context) {
  const { domain, domainUrl } = context;
  context.settings.github.requireToken();
  const trust = trusts.find(({ issuer }) => issuer === request2.issuer);
  const jobs = jobsOf(
    trust ?? { issuer: request2.issuer, claimValidations: [], claimPropagations: void 0 },
    app.domainOcid ?? trusts[0]?.domainOcid
  );
  const tenancy = await readTenancy3(context);
  const searched = tenancy && { tenancy, jobs };
  const named = findRepositoriesInPolicies(searched, context);
  if (named.ids.length + named.names.length + request2.repositories.length === 0) {
    throw new Failure(
      "bad-input",
      "The tenancy's policies name no repository to store the secret in. Name each with --repository."
    );
  }
  const login2 = { domain, domainUrl, clientIds: [app.clientId] };
  const isOwn = ownerTest(trust, [...named.describedNames, ...request2.repositories]);
  const found = await findCopies({ named, asked: request2.repositories, isOwn, login: login2, onProblem }, context);
  return { ...found, searched };
}
function ownerTest(trust, knownNames) {
  const ownerIn = (name) => name.split("/")[0]?.toLowerCase();
  const id = validatedValue(trust, "repository_owner_id");
  const login2 = validatedValue(trust, "repository_owner");
  const owners = (login2 === void 0 ? knownNames : [login2]).map(ownerIn);
  return ({ ownerId, name }) => id === void 0 ? owners.includes(ownerIn(name)) : ownerId === id;
}
function findRepositoriesInPolicies(searched, context) {
  if (searched === void 0) {
    context.log.warn(
      "Without --oci-profile the policies cannot be read, so only the repositories named by --repository get the secret."
    );
    return NO_REPOSITORIES;
  }
  const { tenancy, jobs } = searched;
  for (const warning of findBlindSpots(tenancy)) {
    context.log.warn(warning);
  }
  const named = findNamedRepositories(tenancy, jobs);
  return { ...named, hasOthers: named.hasOthers || tenancy.unread.length > 0 };
}
function findRateProblem({ request: request2, requests }, context, { isDryRun }) {
  const { github } = context.settings;
  const toApply = Math.ceil(requests * SPARE_REQUESTS);
  const withPlanning = Math.min(toApply + github.requestCount, github.quota?.limit ?? toApply);
  const needed = isDryRun ? Math.max(toApply, withPlanning) : toApply;
  return request2.resumes || requests === 0 ? void 0 : findShortage(github, needed, request2.waitSeconds);
}
function wasOvertaken({ app }, { state: { secret } }, { domain }) {
  return unlessFailure(secret === void 0 ? Promise.resolve(false) : isSecretStale(domain, app, secret));
}
async function findLatecomers({ searched }, context) {
  if (searched === void 0) {
    return [];
  }
  const known = new Set(searched.tenancy.policies.flatMap(({ statements }) => statements));
  const tenancy = await requireTenancy(context);
  const policies = tenancy.policies.map((policy) => ({
    ...policy,
    statements: policy.statements.filter((text) => !known.has(text))
  }));
  const { grantedIds } = findNamedRepositories({ ...tenancy, policies }, searched.jobs);
  return grantedIds.map((id) => ({ reason: "granted-meanwhile", id }));
}
async function findRenamed({ repositories }, { settings, log: log2 }) {
  const ids = repositories.map(({ id }) => id);
  const current = await unlessFailure(findRepositories(settings.github, ids));
  if (current === void 0) {
    log2.warn(
      "GitHub did not say whether a repository was renamed while this command ran. One that was may lack the secret."
    );
  }
  return repositories.filter(({ id, name }) => (current?.get(id)?.name ?? name) !== name).map(({ id }) => ({ reason: "renamed-meanwhile", id }));
}

// src/cli/commands/rotate.ts
var FLAGS8 = {
  "store-in-github": ["Store the new secret as the user of gh, and do not show it"],
  "show-secret": ["Show the new secret even though it was stored"],
  resume: ["Store the app's current secret wherever it belongs, and replace nothing"],
  repository: ["A repository to store it in, beside those that the policies name; can be repeated", "OWNER/NAME"],
  ...DOMAIN_FLAG,
  ...ISSUER_FLAG,
  ...ADMIN_FLAGS,
  ...CONFIRM_FLAGS
};
var rotate = {
  name: "rotate",
  summary: "Replace the client secret, and store the new one in each repository that a policy names.",
  usage: "[--store-in-github | --resume] [flags]",
  flags: FLAGS8,
  repeatable: ["repository"],
  neverEmpty: ["repository"],
  notes: `${ADMIN_NOTES}

Examples:
  oci-rpst rotate --oci-profile DEFAULT --store-in-github
  oci-rpst rotate --oci-profile DEFAULT --store-in-github --repository acme/website --yes
  oci-rpst rotate --oci-profile DEFAULT --resume`,
  run: run9
};
var CONSEQUENCE2 = `Once the secret is replaced, jobs that are running can no longer renew their tokens, and any copy that is not
named here stops working, such as one in a repository without a grant. Tokens that are already issued live on until
they expire. Only taking their grants away stops those.`;
var STORED_NOWHERE = "The new secret is stored nowhere: no job can log in until you store it.";
var PROVES_FIRST = "Before it replaces the secret, rotate proves with a harmless write that it may store it in each place.";
async function run9(inputs) {
  const dryRun = readFlag(inputs, "dry-run");
  const json = readFlag(inputs, "json");
  const showsSecret = readFlag(inputs, "show-secret");
  const request2 = readRequest(inputs);
  const access2 = await openDomain(inputs, { needsPolicies: request2.storesInGitHub });
  const admin = new AdminRun(access2, new GitHubApi(request2.issuer, process.env, taskStarter(inputs)));
  const rotation = await planRotation(request2, admin.context);
  const otherCopies = warnOfCopies(rotation.others, rotation, admin);
  const state = { app: rotation.app, secret: rotation.oldSecret };
  const planned = dryRunOf(rotation.plan, state);
  const consequence = request2.resumes ? void 0 : `${CONSEQUENCE2}
${rotation.requests > 0 ? PROVES_FIRST : STORED_NOWHERE}`;
  const rateProblem = findRateProblem(rotation, admin.context, { isDryRun: dryRun });
  const asJson = (outcome2) => ({
    dryRun,
    ...stepsAsJson(outcome2.steps),
    otherCopies,
    warnings: admin.warnings
  });
  if (dryRun) {
    admin.warn(rateProblem ? [`A real run would now be refused: ${rateProblem.message}`] : []);
    planned.errors.push(...rotation.obstacles);
    return admin.finish(json ? asJson(planned) : paragraphs([formatOutcome("rotate", planned), consequence]), planned);
  }
  if (rateProblem) {
    throw rateProblem;
  }
  if (consequence !== void 0) {
    await confirm(inputs, "rotate", paragraphs([formatPlan("rotate", planned.steps), consequence]));
  }
  const outcome = await admin.apply(rotation.plan, state);
  const clientSecret = await settle(rotation, outcome, admin, { showsSecret });
  otherCopies.push(...await warnOfLatecomers(rotation, outcome, admin));
  otherCopies.push(...await warnOfRenamed(rotation, outcome, admin));
  const text = paragraphs([formatOutcome("rotate", outcome), clientSecret && formatSecret(clientSecret)]);
  const again = rotation.oldSecret === void 0 ? "Rotate again." : `Get it with "${access2.command("setup", "--show-secret")}", or rotate again.`;
  const ifLost = clientSecret && `The secret was replaced, but the new one was not shown, and the old one may no longer work. ${again}`;
  return admin.finish(
    json ? { ...asJson(outcome), clientSecret } : text,
    outcome,
    request2.resumes ? void 0 : ifLost
  );
}
function warnOfCopies(others, rotation, admin) {
  const named = others.map((other) => nameCopy(other, rotation, admin.context));
  admin.warn(named.map(({ place, why, command }) => `Nothing is stored in ${place}, because ${why}: ${command}`));
  return named;
}
async function warnOfRenamed(rotation, outcome, admin) {
  const hasStored = outcome.steps.some(({ change, status }) => change.kind === "store-secret" && status === "done");
  const renamed = hasStored ? await admin.afterWrites(outcome, () => findRenamed(rotation, admin.context)) : [];
  return warnOfCopies(renamed ?? [], rotation, admin);
}
async function warnOfLatecomers(rotation, outcome, admin) {
  if (!mayBeReplaced(outcome) || rotation.oldSecret === void 0) {
    return [];
  }
  const latecomers = await admin.afterWrites(outcome, () => findLatecomers(rotation, admin.context));
  return warnOfCopies(latecomers ?? [], rotation, admin);
}
async function settle(rotation, outcome, admin, { showsSecret }) {
  const { request: request2, oldSecret, others } = rotation;
  const { context } = admin;
  outcome.errors.push(...rotation.obstacles);
  const hasWritten = outcome.steps.some(
    ({ change: { kind }, status }) => status !== "not-done" && (kind === "replace-secret" || kind === "store-secret")
  );
  const isReplaced = mayBeReplaced(outcome);
  const isKnown = !isReplaced || outcome.state.secret !== oldSecret;
  const isOvertaken = hasWritten && isKnown ? await admin.evenIfStopped(outcome, () => wasOvertaken(rotation, outcome, context)) : false;
  if (isOvertaken !== false) {
    outcome.errors.push(overtaken(rotation, context, { isCertain: isOvertaken === true }));
  }
  if (isOvertaken || !(isReplaced || request2.resumes)) {
    return void 0;
  }
  const places = placesNotStored(outcome);
  const wouldBeLost = oldSecret === void 0 && (places.length > 0 || others.length > 0);
  const secret = isKnown && (showsSecret || wouldBeLost || !request2.storesInGitHub) ? outcome.state.secret : void 0;
  if (places.length > 0) {
    outcome.errors.push(lockedOut(places, rotation, context, { isShown: secret !== void 0 }));
  } else if (!isKnown) {
    outcome.errors.push(...findAbandonedReplacement(rotation, outcome, context));
  }
  return secret;
}
function readRequest(inputs) {
  const resumes = readFlag(inputs, "resume");
  const request2 = {
    issuer: readIssuer(inputs),
    resumes,
    storesInGitHub: resumes || readFlag(inputs, "store-in-github"),
    repositories: readLines(inputs, "repository").map(parseRepository),
    waitSeconds: readTimeout(inputs)
  };
  if (request2.repositories.length > 0 && !request2.storesInGitHub) {
    throw badInput(
      "--repository",
      "says where to store the secret, so it needs --store-in-github. All repositories share the one secret."
    );
  }
  requireOneAdminAccess(inputs);
  return request2;
}

// src/admin/trust/warnings.ts
function findTrustWarnings({ trust, needsApp, changes }, grant) {
  const fields = changes.find((change) => change.kind === "update-trust")?.fields ?? {};
  const revivesApp = changes.some(({ kind }) => kind === "activate-app");
  const revivesTrust = "active" in fields || "allowImpersonation" in fields;
  const warnings = [
    (revivesTrust || revivesApp) && `Someone has switched the ${revivesTrust ? "trust" : "app"} off, perhaps to stop a leak. Setup switches it on, so the jobs of every repository of this owner can log in again.`,
    ("claimValidations" in fields || "impersonatingResource" in fields) && "The trust serves all of the owner's repositories. Check that the res-type and audience in their workflows still fit it.",
    trust !== void 0 && validatedValue(trust, "repository_owner_id") === void 0 && `Someone has opened the trust to every owner. Setup limits it to the owner of ${grant.repository}, so no other owner's jobs can log in any more.`,
    trust !== void 0 && needsApp === (trust.oauthClients.length === 0) && `It is not known whether one trust can serve both a client secret and instances. If logins fail, use ${ANOTHER_DOMAIN}.`
  ];
  const refusals = trust ? findRefusedClaims(trust, grant) : [];
  return [...warnings.filter((warning) => warning !== false), ...refusals];
}
function findRefusedClaims(trust, grant) {
  const limits = Object.entries(sharedClaims(grant)).map(([name, value]) => [name.slice("ext_".length), value]);
  const claims = { repository: grant.repository, repository_id: grant.repositoryId, ...Object.fromEntries(limits) };
  return claimMismatches(trust, claims).filter(({ name }) => name in claims).map(
    ({ name, allowed }) => `The trust admits only jobs whose ${name} is ${allowed.map((value) => quote(value)).join(" or ")}, so this grant's jobs cannot log in. Someone added that test by hand: change it in the trust, or change the grant.`
  );
}

// src/admin/grants/growth.ts
var HOLD_OBJECTS = ["objects", "object-family", "all-resources"];
function parseAll(texts) {
  return texts.map((text) => parseStatement({ text, line: 1 })).flatMap((one) => "problem" in one ? [] : one);
}
function findWiderPlace(grant, { existing, missing }, { compartments }) {
  const places = existing.flatMap(
    ({ policy, statements }) => parseAll(statements.map(({ text }) => text)).map(({ location }) => {
      const found = locate(location, policy.compartmentId, compartments);
      return found ? pathOf(found, compartments) : location.at(-1) ?? "";
    })
  );
  const limited = places.filter((name) => name !== compartments[0]?.name);
  if (grant.compartment !== void 0 || missing.length === 0 || limited.length === 0) {
    return [];
  }
  const names = [...new Set(limited)];
  const place = `the compartment ${names.join(" and ")}`;
  const growth = limited.length === places.length ? `This grant was limited to ${place}, and will cover the whole tenancy.` : `A part of this grant was limited to ${place}, and what setup adds will cover the whole tenancy.`;
  return [`${growth} To keep the limit, give --compartment ${names[0]}.`];
}
function findLostConditions({ existing, missing }) {
  const own = parseAll(existing.flatMap(({ statements }) => statements.map(({ text }) => text)));
  const warnings = parseAll(missing).flatMap(
    (added) => own.filter((old) => isForSameTarget(old, added)).map(
      (old) => conditionsOf(old).filter((text) => !conditionsOf(added).includes(text) && !text.startsWith("workflow_ref"))
    ).filter((lost) => lost.length > 0).map(
      (lost) => `Someone narrowed the access to ${added.access[1]} by hand, to ${lost.join(", ")}. The new statement has no such condition.`
    )
  );
  return [...new Set(warnings)];
}
function conditionsOf({ where }) {
  return requiredParts(where).map((part) => formatCondition(part).toLowerCase());
}
function isForSameTarget(old, added) {
  const targets = conditionsOf(added).filter((text) => text.includes("target."));
  if (targets.length === 0) {
    return old.access[1] === added.access[1] && !isStatesOwn(old);
  }
  return objectNamedBy(old) === objectNamedBy(added) && targets.every((text) => conditionsOf(old).includes(text));
}
function isStatesOwn(statement) {
  return objectNamedBy(statement) !== void 0 || statement.access.join(" ") === "inspect objects";
}
function objectNamedBy({ where }) {
  const named = requiredParts(where).find(
    (part) => part.kind === "comparison" && part.variable === "target.object.name"
  );
  return named?.kind === "comparison" && named.operator === "=" && !named.isPattern ? named.value : void 0;
}
function findWokenStatements(lines) {
  return lines.map(
    ({ policy, statement, answer }) => `With this trust, jobs ${answer === "yes" ? "can" : "may be able to"} use a statement of the policy ${quote(policy)} that served none of them before: ${statement}`
  );
}
function findStateSurprises({ allow, terraformState: state }, access2) {
  if (state === void 0 || state.access === "write") {
    return [];
  }
  const cause = allow.find(isWriting);
  if (state.access === void 0 && cause !== void 0) {
    return [
      `The Terraform state will be writable, because of --allow "${cause}". To choose, give --state-access read or write.`
    ];
  }
  if (access2 === void 0) {
    return allow.filter((one) => isWriting(one) && HOLD_OBJECTS.includes(one.split(" ")[1] ?? "")).map((one) => `These jobs may still be able to write the Terraform state, through --allow "${one}".`);
  }
  const writesState2 = (statement) => changesResources(statement) && HOLD_OBJECTS.includes(statement.access[1] ?? "") && (objectNamedBy(statement) ?? state.key) === state.key;
  return access2.filter(({ change, statement }) => change !== "lost" && parseAll([statement]).some(writesState2)).map(
    ({ access: what, policy }) => `These jobs may still be able to write the Terraform state, through "${what}" in the policy ${quote(policy)}.`
  );
}

// src/api/github/contents.ts
async function hasBranch(github, repository, branch) {
  const found = await github.find(
    `repos/${repository}/branches/${branch.split("/").map(encodeURIComponent).join("/")}`
  );
  return isObject(found) && found.name === branch;
}
function workflowsPath(repository, branch, file = "") {
  return `repos/${repository}/contents/.github/workflows${file && `/${encodeURIComponent(file)}`}?ref=${encodeURIComponent(branch)}`;
}
async function listWorkflows(github, repository, branch) {
  const listed = await github.find(workflowsPath(repository, branch));
  return Array.isArray(listed) ? listed.filter(isObject).map(({ name }) => asText(name)) : void 0;
}
async function readTriggers(github, repository, branch, file) {
  const found = await github.find(workflowsPath(repository, branch, file));
  const text = Buffer.from(isObject(found) && asString(found.content) || "", "base64").toString();
  const { parseAllDocuments } = await Promise.resolve().then(() => __toESM(require("./yaml.cjs")));
  try {
    const workflow = parseAllDocuments(text)[0]?.toJS();
    const triggers = isObject(workflow) ? workflow.on : void 0;
    if (triggers === void 0 || triggers === null) {
      return void 0;
    }
    return isObject(triggers) ? Object.keys(triggers) : [triggers].flat().map(asText);
  } catch {
    return void 0;
  }
}

// src/admin/grants/never-matching.ts
var EVENTS_OFF_BRANCHES = [
  "pull_request",
  "pull_request_review",
  "pull_request_review_comment",
  "release",
  "merge_group"
];
async function readContents({ repository, branch, workflow }, github) {
  if (github === void 0 || branch === void 0) {
    return {};
  }
  const contents = { hasBranch: await unlessFailure(hasBranch(github, repository, branch)) };
  if (contents.hasBranch && workflow !== void 0) {
    contents.workflows = await unlessFailure(listWorkflows(github, repository, branch));
  }
  if (workflow !== void 0 && contents.workflows?.includes(workflow)) {
    contents.triggers = await unlessFailure(readTriggers(github, repository, branch, workflow));
  }
  return contents;
}
function findNeverMatching(grant, contents) {
  const { repository, branch, event } = grant;
  const warnings = [
    contents.hasBranch === false && `${repository} has no branch ${quote(branch)}, so no job can use this grant until someone makes one. Check the name; a tag does not count.`,
    findWorkflowProblem(grant, contents),
    event !== void 0 && branch !== void 0 && EVENTS_OFF_BRANCHES.includes(event) && `A run for ${event} has another ref than the branch's, so it cannot use this grant. Leave out --branch.`,
    findDefaultBranchProblem(grant),
    event !== void 0 && !GITHUB_EVENTS.includes(event) && `Setup knows no event ${quote(event)}. Unless it is new, no job can use this grant.`
  ];
  return warnings.filter((warning) => typeof warning === "string");
}
function findDefaultBranchProblem({ branch, defaultBranch, event = "" }) {
  const isOtherBranch = branch !== void 0 && defaultBranch !== void 0 && branch !== defaultBranch;
  return isOtherBranch && ["schedule", ...STRANGERS_EVENTS].includes(event) ? `A run for ${event} is always on the default branch, ${quote(defaultBranch)}, so it cannot use this grant.` : void 0;
}
function findWorkflowProblem({ workflow, branch, event }, { workflows, triggers }) {
  if (workflow === void 0 || workflows === void 0) {
    return void 0;
  }
  if (!workflows.includes(workflow)) {
    const meant = nearest(workflow, workflows);
    return `The branch ${branch} has no workflow ${quote(workflow)}, so no job can use this grant until it has.${meant ? ` Did you mean ${quote(meant)}?` : ""}`;
  }
  if (triggers?.includes("workflow_call")) {
    return `${workflow} is a reusable workflow. When another one calls it, the token names the caller's file, so this grant does not match. Give the caller's file as --workflow.`;
  }
  const lacksEvent = event !== void 0 && triggers !== void 0 && !triggers.includes(event);
  return lacksEvent ? `${workflow} does not run on ${event}, so no job can use this grant. Check --event.` : void 0;
}
function findDenials(tenancy, jobs) {
  const withGroups = { ...jobs, dynamicGroups: tenancy.dynamicGroups ?? /* @__PURE__ */ new Set() };
  return activePolicies(tenancy).flatMap(
    ({ name, statements }) => statements.filter((text) => canDeny(text, withGroups) !== "no").map(
      (text) => `A Deny beats every grant, and this one in the policy ${quote(name)} can meet these jobs: ${text}`
    )
  );
}

// src/api/github/protection.ts
var NO_APPROVAL = ["wait_timer", "branch_policy"];
var OPEN_PATTERN = /^[*/]+$|^refs\/pull\//;
async function protectionOf(github, repository, environment) {
  const all = await new SettingsApi(github).environments(repository);
  const found = all.find(({ name }) => asText(name).toLowerCase() === environment.toLowerCase());
  if (found === void 0) {
    return "missing";
  }
  if (asArray(found.protection_rules).some((rule) => isObject(rule) && !NO_APPROVAL.includes(asText(rule.type)))) {
    return "approval";
  }
  const policy = found.deployment_branch_policy;
  if (!isObject(policy)) {
    return "none";
  }
  if (policy.protected_branches === true) {
    const { json } = await github.request("GET", `repos/${repository}/branches?protected=true&per_page=1`);
    return asArray(json).length > 0 ? "some-branches" : "no-protected-branch";
  }
  const path = `repos/${repository}/environments/${encodeURIComponent(asText(found.name))}/deployment-branch-policies`;
  return protectionByPatterns(await github.list(path, "branch_policies") ?? []);
}
function protectionByPatterns(patterns) {
  if (patterns.some(({ name }) => OPEN_PATTERN.test(asText(name)))) {
    return "none";
  }
  return patterns.every(({ type: type2 }) => type2 === "tag") ? "only-tags" : "some-branches";
}

// src/admin/grants/risks.ts
var REMEDIES = {
  "any-branch": "To narrow it, give an --environment that GitHub protects, or --branch with --workflow.",
  "any-event": "To narrow it, give --event push, a --workflow, or an --environment with required reviewers."
};
var UNPROTECTED = {
  missing: "GitHub has no such environment yet, so the first job to name it creates it unprotected",
  none: "GitHub does not protect it",
  "no-protected-branch": "it takes only protected branches, which means every branch while the repository protects none",
  unknown: "setup could not ask gh whether GitHub protects it"
};
async function findGrantRisks(grant, github, triggers = []) {
  const { repository, environment, branch, terraformState } = grant;
  const exposure = findExposure({ ...grant, environment: void 0 }, triggers);
  if (exposure === void 0 && terraformState !== void 0 && branch === void 0) {
    const protection2 = await findProtection(grant, github);
    const warning2 = `This grant lets any branch or pull request of ${repository} read the Terraform state, with every secret in it.`;
    return protection2 in UNPROTECTED ? [warning2] : [];
  }
  if (exposure === void 0) {
    const isMissing = await findProtection(grant, github) === "missing";
    return isMissing ? [
      `${repository} has no environment ${quote(environment)}, so any job that names it creates it unprotected. Check the name.`
    ] : [];
  }
  const warning = (kind) => `[${kind}] ${EXPOSURES[kind]} ${REMEDIES[kind]}`;
  if (environment === void 0) {
    return [warning(exposure)];
  }
  const protection = await findProtection(grant, github);
  const problem = UNPROTECTED[protection];
  if (problem !== void 0 && exposure === "any-branch") {
    return [
      `Write access rests on the environment ${quote(environment)}, and ${problem}. Unless it is protected, any branch or pull request of ${repository} can name it. Give it required reviewers under the repository's Settings, Environments.`
    ];
  }
  const onDefaultBranch = findExposure({ ...grant, environment: void 0, branch: branch ?? "main" }, triggers);
  return ["approval", "only-tags"].includes(protection) || onDefaultBranch === void 0 ? [] : [warning(onDefaultBranch)];
}
async function findProtection({ repository, environment }, github) {
  if (environment === void 0) {
    return "none";
  }
  return await unlessFailure(github && protectionOf(github, repository, environment)) ?? "unknown";
}
function findExposure(grant, triggers) {
  const event = grant.event ?? triggers.find((trigger) => STRANGERS_EVENTS.includes(trigger));
  return statementsFor({ ...grant, event }, "ocid1.domain.oc1..any").map((text) => parseStatement({ text, line: 1 })).map((statement) => "problem" in statement ? void 0 : exposureOf(statement)).find(Boolean);
}

// src/admin/grants/setup-access.ts
function anyJobsAt({ tenancy, trust, domainOcid }) {
  return { tenancy, jobs: trust && jobsOf(trust, domainOcid ?? UNKNOWN_DOMAIN) };
}
function grantsJobsAt(moment, { request: { grant } }) {
  const { tenancy, jobs } = anyJobsAt(moment);
  const repository = { id: grant.repositoryId, name: grant.repository };
  return { tenancy, jobs: jobs && { ...jobs, repository, limits: sharedClaims(grant) } };
}
function wokenBetween(before, after) {
  const withOldPolicies = anyJobsAt({ ...after, tenancy: before.tenancy });
  const oldClaims = before.trust?.claimPropagations ?? [];
  const newClaims = after.trust?.claimPropagations.filter((claim) => !oldClaims.includes(claim)) ?? [];
  const isWidened = ({ change, statement }) => change === "kept" && newClaims.some((claim) => testsClaim(statement, claim));
  const stays = ({ policy, statement }) => after.tenancy.policies.some(({ name, statements }) => name === policy && statements.includes(statement));
  return compareAccess(anyJobsAt(before), withOldPolicies).filter((line) => (line.change === "gained" || isWidened(line)) && stays(line)).map((line) => ({ ...line, change: "gained" }));
}
function accessOfSetup(setup2, tenancy, after) {
  const before = { tenancy, trust: setup2.state.trust, domainOcid: after.domainOcid };
  const own = compareAccess(grantsJobsAt(before, setup2), grantsJobsAt(after, setup2));
  const isListed = (line) => own.some(
    ({ change, statement, policy }) => change === "gained" && statement === line.statement && policy === line.policy
  );
  return [
    ...own,
    ...wokenBetween(before, after).filter((line) => !isListed(line)).map((line) => ({ ...line, isForOtherJobs: true }))
  ];
}
async function findSetupWarnings(setup2, region, context) {
  const { grant } = setup2.request;
  const { identity, advisor } = context;
  const contents = await readContents(grant, advisor);
  const mayLackReplica = identity !== void 0 && region !== void 0 && region !== identity.signer.region;
  const replica = mayLackReplica ? await unlessFailure(findMissingReplica(identity, context.domainUrl, region)) : void 0;
  return [
    ...findAccessWarnings(setup2, context),
    ...await findGrantRisks(grant, advisor, contents.triggers),
    ...findNeverMatching(grant, contents),
    ...findTrustWarnings(setup2.trustPlan, grant),
    replica
  ].filter((warning) => warning !== void 0);
}
function findAccessWarnings(setup2, context) {
  const { request: request2, tenancy, grantPlan, domainOcid, trustPlan } = setup2;
  const { grant } = request2;
  if (tenancy === void 0 || grantPlan === void 0) {
    return findStateSurprises(grant);
  }
  const after = { tenancy: afterChanges(tenancy, grantPlan.changes), trust: trustPlan.fields, domainOcid };
  const { jobs } = grantsJobsAt(after, setup2);
  const denials = jobs ? findDenials(tenancy, jobs) : [];
  const woken = wokenBetween({ tenancy, trust: trustPlan.trust, domainOcid }, after);
  const switchedOff = grantPlan.existing.filter(
    ({ policy }) => policy.state === "inactive" && grantPlan.missing.length > 0
  );
  const editsForOtherJobs = request2.replaces ? findEditsForOtherJobs(setup2, after) : [];
  return [
    ...findWiderPlace(grant, grantPlan, tenancy),
    ...findLostConditions(grantPlan),
    ...findWokenStatements(woken.filter(({ statement }) => !grantPlan.statements.includes(statement))),
    ...findStateSurprises(
      grant,
      accessOfSetup(setup2, tenancy, after).filter(({ isForOtherJobs }) => !isForOtherJobs)
    ),
    ...switchedOff.map(
      ({ policy }) => `The policy ${quote(policy.name)} has this grant, but is inactive. Setup grants it anew.`
    ),
    ...denials,
    ...editsForOtherJobs,
    ...findStrandedRepositories(setup2, tenancy, context),
    ...findEarlierHolders({ name: grant.repository, id: grant.repositoryId }, { tenancy, domainOcid }, context),
    ...findBlindSpots(tenancy)
  ];
}
function findEditsForOtherJobs(setup2, after) {
  const { tenancy, jobs } = grantsJobsAt(after, setup2);
  const listed = usableStatements({ tenancy, jobs });
  const ofRepository = usableStatements({ tenancy, jobs: jobs && { ...jobs, limits: {} } });
  return warningsOnWhatStays(
    [...ofRepository].flatMap(([key, line]) => line.isEdited && !listed.has(key) ? line : [])
  );
}
function findStrandedRepositories({ request: request2, trustPlan, domainOcid }, tenancy, context) {
  if (!trustPlan.changes.some(({ kind }) => kind === "create-app")) {
    return [];
  }
  const others = ownStatements(tenancy, domainOcid, ({ repositoryId }) => repositoryId !== request2.grant.repositoryId);
  return [...new Set(others.map(({ policy }) => describedRepository(policy) ?? "OWNER/NAME"))].map(
    (name) => `Setup makes a new app, and ${name} has a grant from before. If its jobs log in with a client secret, they cannot until you run "${context.command("setup", "--repository", name, "--store-in-github")}".`
  );
}

// src/admin/reports/policy-command.ts
function commandLine(words, shell) {
  const quoteWord = (word) => /^(?!\d)[\w:./-]+$/.test(word) ? word : quotePowerShell(word);
  return words.map(shell === "sh" ? quoteSh : quoteWord).join(" ");
}
function policyCommand(options, shell) {
  const { name, description, statements, tenancyOcid, compartmentOcid, homeRegion, cliFlags } = options;
  const tenancy = isOcid(tenancyOcid) ? tenancyOcid : "<tenancy OCID>";
  const keptIn = isOcid(compartmentOcid) ? compartmentOcid : tenancy;
  const oci = (...words) => commandLine(["oci", "iam", ...words, ...cliFlags], shell);
  const create = oci("policy", "create", "--compartment-id", keptIn, "--name", name, "--description", description);
  const listRegions = ["region-subscription", "list", "--tenancy-id", tenancy];
  if (shell === "powershell") {
    const home2 = `((${oci(...listRegions)} | Out-String | ConvertFrom-Json).data | Where-Object 'is-home-region').'region-name'`;
    const json2 = JSON.stringify(statements).replace(
      /[^ -~]/g,
      (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`
    );
    return [
      `$region = ${homeRegion ? quotePowerShell(homeRegion) : home2}`,
      `Set-Content -Encoding ascii oci-rpst-statements.json ${quotePowerShell(json2)}`,
      `${create} --region $region --statements file://oci-rpst-statements.json`
    ].join("\n");
  }
  const query = 'data[?"is-home-region"] | [0]."region-name"';
  const home = homeRegion ?? `"$(${oci(...listRegions, "--query", query, "--raw-output")})"`;
  const json = JSON.stringify(statements).replace(/["\\$`]/g, "\\$&").replaceAll("!", `"'!'"`);
  return `${create} --region ${home} --statements "${json}"`;
}

// src/admin/reports/sample-call.ts
var LIST_COMMANDS = [
  [/^(buckets|object-family|all-resources)$/, "os bucket list"],
  [/^(vcns|virtual-network-family)$/, "network vcn list"],
  [/^(instances|instance-family)$/, "compute instance list"],
  [/^(volumes|volume-family)$/, "bv volume list"],
  [/^(clusters|cluster-family)$/, "ce cluster list"],
  [/^repos$/, "artifacts container repository list"],
  [/^(secrets|secret-family)$/, "vault secret list"],
  [/^(fn-app|functions-family)$/, "fn application list"],
  [/^load-balancers$/, "lb load-balancer list"],
  [/^(autonomous-databases|autonomous-database-family)$/, "db autonomous-database list"],
  [/^(dns|dns-zones)$/, "dns zone list"]
];
function sampleCall({ allow, compartment, terraformState }, compartmentOcid) {
  const resources = allow.map((access2) => access2.split(" ")[1] ?? "");
  const list2 = LIST_COMMANDS.find(([pattern]) => resources.some((resource) => pattern.test(resource)))?.[1];
  const place = compartment === void 0 ? '"$OCI_TENANCY_OCID"' : compartmentOcid && quoteSh(compartmentOcid);
  if (list2 && place) {
    return { command: `oci ${list2} --compartment-id ${place}` };
  }
  if (terraformState) {
    return { command: `oci os object list --bucket-name ${quoteSh(terraformState.bucket)}` };
  }
  if (list2) {
    return { command: `oci ${list2} --compartment-id "$OCI_COMPARTMENT_OCID"`, variable: "OCI_COMPARTMENT_OCID" };
  }
  if (resources.includes("objects")) {
    return { command: 'oci os object list --bucket-name "$OCI_BUCKET"', variable: "OCI_BUCKET" };
  }
  return { command: `echo "Replace this step with a command that needs ${allow[0]}" && false` };
}

// src/admin/reports/workflow.ts
var expression = (text) => `\${{ ${text} }}`;
function jobFor(facts, { environment, actorId }, call) {
  const { clientAuth, resType, audience, region } = facts;
  const hasSecret2 = clientAuth === "secret";
  const lines = [
    actorId && `if: github.actor_id == '${actorId}'`,
    environment && `environment: ${yamlString(environment)}`,
    "permissions:",
    "  id-token: write",
    "  contents: read",
    "steps:",
    call && `  - uses: ${REPOSITORY}/setup-cli@${MAJOR_TAG}`,
    `  - uses: ${REPOSITORY}@${MAJOR_TAG}`,
    "    with:",
    `      domain-url: ${expression("vars.OCI_DOMAIN_URL")}`,
    hasSecret2 ? `      client-id: ${expression("vars.OCI_CLIENT_ID")}` : `      client-auth: ${clientAuth}`,
    hasSecret2 && `      client-secret: ${expression("secrets.OCI_CLIENT_SECRET")}`,
    `      res-type: ${yamlString(resType)}`,
    `      region: ${region ?? expression("vars.OCI_REGION")}`,
    audience !== DEFAULT_AUDIENCE && `      audience: ${yamlString(audience)}`,
    call && `  - run: ${call.command}`,
    call?.variable && `    env:
      ${call.variable}: ${expression(`vars.${call.variable}`)}`
  ];
  return lines.filter(Boolean).join("\n");
}
function workflowFor(facts, grant, call) {
  const isPlan = grant.branch === void 0 && grant.terraformState !== void 0 && !writesState(grant);
  return [
    `on: ${triggerOf(grant.event ?? (isPlan ? "pull_request" : "push"), grant.branch ?? grant.defaultBranch ?? "main")}`,
    "jobs:",
    isPlan ? "  plan:" : "  deploy:",
    `    runs-on: ${facts.clientAuth === "secret" ? "ubuntu-latest" : "self-hosted"}`,
    jobFor(facts, grant, call).replace(/^/gm, "    ")
  ].join("\n");
}
function triggerOf(event, branch) {
  switch (event) {
    case "push":
      return `{ push: { branches: [${yamlString(branch.replace(/[+!]/g, "\\$&"))}] } }`;
    case "schedule":
      return '{ schedule: [{ cron: "17 4 * * *" }] }';
    case "workflow_run":
      return "{ workflow_run: { workflows: [CI], types: [completed] } }";
    default:
      return event;
  }
}
function yamlString(text) {
  if (/^[a-z][\w-]*$/i.test(text) && !/^(true|false|null|yes|no|on|off|y|n)$/i.test(text)) {
    return text;
  }
  return JSON.stringify(printable(text).replaceAll("${{", () => `\${{ '\${{' }}`));
}

// src/admin/reports/setup-report.ts
var DYNAMIC_GROUP = {
  name: "github-runners",
  matchingRule: "instance.compartment.id = '<OCID of the compartment of the runners>'",
  statement: "Allow dynamic-group github-runners to {GET_RPST} in tenancy"
};
function reportSetup(setup2, outcome, access2, options) {
  const { request: request2, trustPlan } = setup2;
  const { grant } = request2;
  const { app, trust, secret } = outcome.state;
  const facts = {
    clientAuth: trustPlan.needsApp ? "secret" : "instance-principal",
    resType: trustPlan.fields.impersonatingResource,
    audience: validatedValue(trustPlan.fields, "aud") ?? DEFAULT_AUDIENCE,
    region: options.region
  };
  const call = sampleCall(grant, setup2.compartmentOcid);
  const toFillIn = [options.region === void 0 ? "OCI_REGION" : void 0, call.variable].filter(
    (name) => name !== void 0
  );
  const policies = reportPolicies(setup2, outcome, access2, options);
  const settings = reportSettings(setup2, outcome, { toFillIn, domainUrl: access2.domainUrl, shell: options.shell });
  const isNewAndUnstored = trustPlan.app === void 0 && !settings.stored.includes(SECRET_NAME);
  return {
    dryRun: options.dryRun,
    ...stepsAsJson(outcome.steps),
    domainUrl: access2.domainUrl,
    domainOcid: trust?.domainOcid ?? setup2.domainOcid,
    tenancyOcid: trust?.tenancyOcid,
    clientId: app?.clientId,
    clientSecret: isNewAndUnstored || request2.showsSecret ? secret : void 0,
    ...facts,
    ...settings,
    ...policies,
    workflow: jobFor(facts, grant),
    workflowFile: workflowFor(facts, grant, call),
    workflowPath: `.github/workflows/${grant.workflow ?? "oci.yml"}`,
    dynamicGroup: trustPlan.needsApp ? void 0 : DYNAMIC_GROUP
  };
}
function momentAfter({ tenancy, trustPlan, domainOcid }, outcome, dryRun) {
  const trust = dryRun ? trustPlan.fields : outcome.state.trust;
  return tenancy && { tenancy: afterChanges(tenancy, changesInEffect(outcome.steps)), trust, domainOcid };
}
function reportPolicies(setup2, outcome, { identity }, options) {
  const {
    request: { grant },
    grantPlan,
    tenancy
  } = setup2;
  const { trust } = outcome.state;
  const after = options.found ?? momentAfter(setup2, outcome, options.dryRun);
  const planned = grantPlan?.statements ?? statementsFor(grant, setup2.domainOcid ?? trust?.domainOcid);
  const inDomain = (text, domainOcid) => text.replace(UNKNOWN_DOMAIN, domainOcid || UNKNOWN_DOMAIN);
  const meaning = (text, keptIn = grantPlan?.keptIn ?? "") => after ? meaningOf(inDomain(text, after.domainOcid), keptIn, after.tenancy) : text;
  const inForce = after ? meaningsInForce(after.tenancy) : /* @__PURE__ */ new Set();
  const statements = planned.map((text) => inDomain(text, trust?.domainOcid));
  const missing = statements.filter((_text, index) => !inForce.has(meaning(planned[index] ?? "")));
  const ofThisGrant = planned.map((text) => meaning(text));
  const otherGrants = after && activePolicies(after.tenancy).flatMap(
    (policy) => storedStatements(policy, after.domainOcid).filter(
      (one) => one.repositoryId === grant.repositoryId && !ofThisGrant.includes(meaning(one.text, policy.compartmentId))
    ).map((one) => describeStatements([one], policy))
  );
  const command = {
    name: freePolicyName(grant, tenancy),
    description: policyDescription(grant),
    statements: missing.length > 0 ? missing : statements,
    tenancyOcid: trust?.tenancyOcid,
    compartmentOcid: grantPlan?.keptIn,
    homeRegion: identity?.signer.region,
    cliFlags: options.cliFlags
  };
  return {
    statements,
    policy: statements.join("\n"),
    isPolicyInForce: missing.length === 0,
    access: tenancy && after && accessOfSetup(setup2, tenancy, after),
    otherGrants,
    policyCommand: policyCommand(command, options.shell)
  };
}
function reportSettings(setup2, outcome, { toFillIn, domainUrl, shell }) {
  const {
    request: { grant },
    trustPlan,
    settingsPlan
  } = setup2;
  const {
    chains: [ofJobs = []],
    environment,
    present
  } = settingsPlan;
  const ours = settingNames(trustPlan);
  const written = changesInEffect(outcome.steps).filter((change) => ofJobs.some((one) => one === change)).map((change) => change.kind === "store-variable" ? change.name : SECRET_NAME);
  const stored = [...ours, ...toFillIn].filter((name) => written.includes(name) || present?.includes(name));
  const hadGrant = setup2.tenancy?.policies.some(
    (policy) => storedStatements(policy, setup2.domainOcid).some((one) => one.repositoryId === grant.repositoryId)
  );
  const isPresumed = present === void 0 && trustPlan.app !== void 0 && hadGrant === true;
  const needed = [...ours, ...toFillIn].filter((name) => !(isPresumed && name === SECRET_NAME));
  const unstored = needed.filter((name) => !stored.includes(name));
  const values = {
    [DOMAIN_VARIABLE]: domainUrl,
    [CLIENT_VARIABLE]: outcome.state.app?.clientId ?? "<client ID>"
  };
  const ghCommand = (name) => {
    const words = ["gh", name === SECRET_NAME ? "secret" : "variable", "set", name, "--repo", grant.repository];
    const flags = Object.entries({ "--env": environment, "--body": values[name] }).flatMap(
      ([flag, value]) => value ? [flag, value] : []
    );
    return commandLine([...words, ...flags], shell);
  };
  const secretLast = unstored.toSorted((a, b) => Number(a === SECRET_NAME) - Number(b === SECRET_NAME));
  return { stored, ghCommands: secretLast.map(ghCommand) };
}

// src/admin/reports/setup-text.ts
var TERRAFORM_TRAP = `Terraform's provider takes a denial for a deletion, and forgets a resource that it may not read. So allow at least
reading all that the configuration manages. See ${docsUrl("plan-and-apply.md")}`;
var TRUST_CHANGES = ["delete-app", "create-app", "activate-app", "create-trust", "update-trust"];
function formatSetup(report, grant, outcome) {
  const { dryRun, isPolicyInForce, access: access2 = [], otherGrants = [] } = report;
  const done = [
    formatOutcome("setup", outcome),
    formatAccess(
      describeJobs(grant.repository, grant),
      access2.filter(({ isForOtherJobs }) => !isForOtherJobs)
    ),
    formatAccess(
      "Other jobs",
      access2.filter(({ isForOtherJobs }) => isForOtherJobs)
    )
  ];
  if (!dryRun && outcome.steps.some(({ change, status }) => status !== "done" && TRUST_CHANGES.includes(change.kind))) {
    return paragraphs([
      ...done,
      report.clientSecret && formatSecret(report.clientSecret),
      "To finish, run the same command again."
    ]);
  }
  const granted = `${grant.repository} ${dryRun ? "will have" : "has"} this grant. OCI can take ten minutes to apply a new statement.`;
  const isUnfinished = outcome.errors.length > 0 || outcome.steps.some(({ status }) => status === "not-done" || status === "unknown");
  const isGranted = isPolicyInForce && !outcome.errors.some((error) => hasCode(error, "trust-conflict"));
  return paragraphs([
    ...done,
    isGranted && `${granted}

${formatStatements(report, grant)}`,
    otherGrants.length > 0 && `The repository keeps these other statements:

${indented(otherGrants)}`,
    grant.terraformState && TERRAFORM_TRAP,
    aboutSecret(report),
    isUnfinished && !dryRun && "Setup has not finished. Mend what its error names, and run the same command again.",
    "What is left to do:",
    ...stepsLeft(report, grant).map((step, index) => `${index + 1}. ${step}`)
  ]);
}
function stepsLeft(report, grant) {
  const { ghCommands, dynamicGroup, isPolicyInForce } = report;
  const steps = [
    ghCommands.length > 0 && `Store the settings that GitHub lacks. gh asks for each value that is not given:

${indented(ghCommands)}`,
    dynamicGroup && `Make the dynamic group ${dynamicGroup.name} with this rule, and a policy with this statement:

` + indented([dynamicGroup.matchingRule, dynamicGroup.statement]),
    !isPolicyInForce && `${grantStatus(report, grant)}
   To grant it, run setup again with --create-policy, or run the command below.

${formatStatements(report, grant)}

${indented(report.policyCommand.split("\n"))}`,
    `Save this workflow as ${report.workflowPath}:

${report.workflowFile.replace(/^/gm, "  ")}`
  ];
  return steps.filter((step) => typeof step === "string");
}
function grantStatus({ access: access2 }, { repository }) {
  return access2 === void 0 ? `Setup has not read the tenancy's policies, so ${repository} may not have this access yet.` : `${repository} does not have this access yet.`;
}
function formatStatements({ statements }, grant) {
  const { limits } = identityOf2(grant, void 0);
  const narrowed = Object.keys(limits).length > 0 ? ` with ${describeLimits({ limits })}` : "";
  const explanation = [
    '"any-user" does not open this to everyone. A CI job is in no group, so the conditions choose who is meant:',
    `only jobs of ${grant.repository} (id ${grant.repositoryId})${narrowed} that log in through this identity domain.`
  ];
  return `${indented(statements)}

${indented(explanation)}`;
}
function aboutSecret({ dryRun, clientAuth, clientSecret, stored }) {
  if (clientSecret !== void 0) {
    return formatSecret(clientSecret);
  }
  if (dryRun || clientAuth !== "secret" || stored.includes(SECRET_NAME)) {
    return void 0;
  }
  return "All repositories share the secret of this app. If this one lacks it, run setup again with --store-in-github\nto copy it there, or with --show-secret to see it. A new secret from the console would break the others.";
}

// src/admin/settings/choose-scopes.ts
function scopeOfJobs({ own, environments }, environment) {
  return environments.find(({ place }) => place.environment?.toLowerCase() === environment?.toLowerCase()) ?? own;
}
function chooseScopes(settings, request2, login2, log2) {
  const { own, environments, inherited: inherited2 } = settings;
  const isTaken = ({ owner }) => owner === "another" || owner === "unlabelled";
  const shadowsOthers = own.owner === "nobody" && isAnothers(inherited2, login2);
  const named = scopeOfJobs(settings, request2.environment);
  const target = named.owner !== "nobody" || isTaken(own) || shadowsOthers ? named : own;
  if (isTaken(target) && !request2.mayOverwrite) {
    throw conflict2(target, request2.environment);
  }
  if (shadowsOthers && target.owner === "nobody") {
    log2.warn(
      `The organisation gives ${own.place.repository} ${describeSettings(inherited2)}, which are not this app's. The settings stored in ${describePlace(target.place)} will beat those, so every job there will log in through this domain instead.`
    );
  } else if (inherited2.isUnread && own.owner === "nobody" && target.owner === "nobody") {
    log2.warn(
      `gh may not list what the organisation gives ${own.place.repository}. If that has ${CLIENT_VARIABLE} or ${SECRET_NAME}, the settings stored in ${describePlace(target.place)} will beat those. Ask an owner of the organisation whether jobs there need them.`
    );
  }
  if (!shadowsOthers && hasSecret(inherited2) && own.owner === "nobody" && target.owner === "nobody") {
    log2.warn(
      `The organisation gives ${own.place.repository} ${SECRET_NAME} already. The copy in ${describePlace(target.place)} will beat that one, so give rotate --store-in-github. To keep one secret at the organisation, leave that flag out of setup.`
    );
  }
  for (const scope of request2.environment === void 0 ? environments.filter(isTaken) : []) {
    log2.warn(
      `Jobs in ${describePlace(scope.place)} will not use the stored settings, because it has ${describeSettings(scope)} of its own.`
    );
  }
  return [target, ...[own, ...environments].filter((scope) => scope !== target && scope.owner === "us")];
}
function isAnothers(inherited2, login2) {
  const clientId = inherited2.variables.get(CLIENT_VARIABLE);
  const domainUrl = inherited2.variables.get(DOMAIN_VARIABLE);
  if (clientId !== void 0) {
    return !login2.clientIds.includes(clientId);
  }
  return domainUrl === void 0 ? hasSecret(inherited2) : !isUrlOf(domainUrl, login2);
}
function planStores(scopes, { domainUrl, needsApp, clientId }) {
  const variables = /* @__PURE__ */ new Map([[DOMAIN_VARIABLE, domainUrl]]);
  if (needsApp) {
    variables.set(CLIENT_VARIABLE, clientId);
  }
  return scopes.map((scope, index) => {
    const { place } = scope;
    const isTarget = index === 0;
    const changes = [...variables].filter(
      ([name, value]) => (value === void 0 || scope.variables.get(name) !== value) && (isTarget || scope.variables.has(name))
    ).map(
      ([name, value]) => ({
        kind: "store-variable",
        place,
        name,
        value,
        replaces: scope.variables.has(name)
      })
    );
    if (needsApp && (isTarget || hasSecret(scope))) {
      const isRepeat = hasSecret(scope) && clientId !== void 0 && scope.variables.get(CLIENT_VARIABLE) === clientId;
      changes.push({ kind: "store-secret", place, isRepeat });
    }
    return changes;
  });
}
function conflict2(scope, environment) {
  const keepBoth = environment === void 0 ? "To keep both, give --environment, and setup stores its settings there" : `To keep both, first create the environment ${quote(environment)} in GitHub, and setup stores its settings there`;
  const elsewhere = scope.place.environment === void 0 ? keepBoth : "An environment's own settings beat the repository's, so either use another environment";
  return new Failure(
    "settings-conflict",
    `Nothing was changed, because ${describePlace(scope.place)} already has ${describeSettings(scope)}, which may belong to another app or domain. ${elsewhere}; or give --overwrite-in-github. An overwritten secret cannot be recovered.`
  );
}
function describeSettings(settings) {
  const values = [DOMAIN_VARIABLE, CLIENT_VARIABLE].filter((name) => settings.variables.has(name)).map((name) => `${name} ${quote(settings.variables.get(name))}`);
  if (hasSecret(settings)) {
    values.push(SECRET_NAME);
  }
  return values.join(" and ");
}

// src/admin/settings/plan.ts
async function planSettings(request2, { app, abandonedApp, needsApp, trust, fields }, { secret }, context) {
  const { grant, storesInGitHub, mayOverwrite } = request2;
  const { domain, domainUrl, advisor } = context;
  const ourApps = needsApp ? [app, abandonedApp] : [await findApp(domain, fields.issuer, trust)];
  const clientIds = ourApps.flatMap((one) => one && isMarked(one) ? one.clientId : []);
  const login2 = { domain, domainUrl, clientIds };
  const present = (found2) => findPresent(found2, grant.environment, { domainUrl, clientId: app?.clientId });
  if (!storesInGitHub) {
    const found2 = advisor?.hasToken ? await readForAdvice(advisor, request2, login2) : void 0;
    if (found2?.own.owner === "another") {
      context.log.warn(
        `${grant.repository} already has the settings of another app or domain, which the printed gh commands would overwrite for good. To keep both, store ours under other names, or in an environment.`
      );
    }
    return { chains: [], environment: void 0, present: found2 && present(found2), obstacles: [] };
  }
  context.settings.github.requireToken();
  const found = await readSettings2(context.settings, request2, login2);
  const scopes = chooseScopes(found, { environment: grant.environment, mayOverwrite }, login2, context.log);
  const chains = planStores(scopes, { domainUrl, needsApp, clientId: app?.clientId });
  const unstorable = app && secret === void 0 ? chains.flat().filter((change) => change.kind === "store-secret") : [];
  return {
    chains: chains.map((chain) => chain.filter((change) => !unstorable.some((one) => one === change))),
    environment: scopes[0]?.place.environment,
    present: present(found),
    obstacles: unstorable.filter(({ isRepeat }) => !isRepeat).map(({ place }) => unreadableSecret(place, context))
  };
}
function readForAdvice(advisor, request2, login2) {
  return readSettings2(new SettingsApi(advisor), request2, login2).catch((error) => {
    if (error instanceof Failure && error.code !== "bad-input") {
      return void 0;
    }
    throw error;
  });
}
async function readSettings2(api, { grant: { repository: name, repositoryId }, trust }, login2) {
  const repository = await findRepository(api.github, { name });
  if (repository?.id !== repositoryId) {
    throw new Failure(
      "gh-failed",
      `The repository that gh reaches as ${name} on ${api.github.host} is not the one with id ${repositoryId}. Check the id, and "gh auth status".`
    );
  }
  refuseAnotherOwner(repository, trust.ownerId);
  requireWritable(repository);
  return readInherited(api, repository, await readRepositorySettings(api, repository.name, login2));
}
function refuseAnotherOwner({ name, ownerId }, admittedId) {
  if (ownerId !== admittedId) {
    throw badInput(
      "--repository",
      `leads to ${name}, whose owner has the id ${ownerId} and not ${admittedId}, so it gets no secret. Check the name and --owner-id.`
    );
  }
}
function findPresent(settings, environment, ours) {
  const scope = scopeOfJobs(settings, environment);
  const levels = [scope, settings.own, settings.inherited];
  const hasOurClientId = ours.clientId !== void 0 && valueIn(scope, CLIENT_VARIABLE, settings) === ours.clientId;
  const isRight = {
    [DOMAIN_VARIABLE]: isUrlOf(valueIn(scope, DOMAIN_VARIABLE, settings), ours),
    [CLIENT_VARIABLE]: hasOurClientId
  };
  const variables = levels.flatMap((level) => [...level.variables.keys()]).filter((name) => isRight[name] ?? true);
  const upToClientId = levels.slice(0, levels.findIndex((level) => level.variables.has(CLIENT_VARIABLE)) + 1);
  return hasOurClientId && upToClientId.some(hasSecret) ? [...variables, SECRET_NAME] : variables;
}

// src/admin/trust/keys-address.ts
async function chooseKeysAddress(issuer, trust, task) {
  const usual = jwksUrl(issuer);
  if (issuer === GITHUB_ISSUER) {
    return usual;
  }
  const discovered = await discoverKeysAddress(issuer, task);
  const current = trust?.publicKeyEndpoint || usual;
  if (current !== usual && discovered !== void 0 && discovered !== current) {
    task.log.warn(
      `The trust keeps ${quote(current)} as the address of the keys, though the issuer names ${quote(discovered)}.`
    );
  }
  if (discovered === void 0 && trust === void 0) {
    task.log.warn(
      `The issuer's discovery document could not be read, so the trust will look for its keys at ${usual}. If logins fail with jwks-unreachable, correct publicKeyEndpoint in the trust. Setup keeps that.`
    );
  }
  return current === usual ? discovered ?? usual : current;
}
async function discoverKeysAddress(issuer, task) {
  const url = new URL(`${issuer}/.well-known/openid-configuration`);
  const reply = await unlessFailure(
    send({ service: "The issuer", url, prepare: () => ({ method: "GET", headers: {} }) }, task)
  );
  const address = reply?.status === 200 ? asString(parseObject(reply.body)?.jwks_uri) : void 0;
  return address !== void 0 && /^https:\/\/[!-~]+$/.test(address) ? address : void 0;
}

// src/admin/setup.ts
async function planSetup(request2, context) {
  const { grant, createsPolicy } = request2;
  const tenancy = await (createsPolicy ? readTenancy3(context) : unlessFailure(readTenancy3(context)));
  const places = findPlaces(request2, tenancy, context);
  const found = await findTrust(context.domain, request2.trust);
  const domainOcid = await findOcidOfDomain(found, tenancy, context);
  const claims = {
    needed: claimsTestedBy(grant),
    listed: request2.listedClaims,
    mayDropUnchecked: request2.mayDropUnchecked
  };
  const trustPlan = planTrust(found, request2.trust, {
    claimPropagations: found.trust ? chooseClaims(claims, found.trust, tenancy) : chooseFirstClaims(claims, claimsInUse(tenancy, domainOcid), context.log),
    publicKeyEndpoint: await chooseKeysAddress(request2.trust.issuer, found.trust, context.newShortTask())
  });
  const grantPlan = tenancy && planPolicies(request2, { ...places, domainOcid }, tenancy, context);
  const { app, trust } = found;
  const needsSecret = request2.storesInGitHub || request2.showsSecret;
  const state = { app, trust, secret: app && needsSecret ? await readAppSecret(context.domain, app) : void 0 };
  const settingsPlan = await planSettings(request2, trustPlan, state, context);
  const plan = [[trustPlan.changes], [...settingsPlan.chains, createsPolicy ? grantPlan?.changes ?? [] : []]];
  const compartmentOcid = places.granted?.id ?? (isOcid(grant.compartment) ? grant.compartment : void 0);
  return { request: request2, plan, state, domainOcid, trustPlan, tenancy, grantPlan, compartmentOcid, settingsPlan };
}
function findPlaces(request2, tenancy, { log: log2 }) {
  const { compartment } = request2.grant;
  if (!tenancy?.areCompartmentsListed) {
    if (request2.policyCompartment !== void 0 || compartment !== void 0 && request2.createsPolicy) {
      const flag = request2.policyCompartment === void 0 ? "--compartment" : "--policy-compartment";
      throw badInput(
        flag,
        'must be looked up, which takes an --oci-profile that may "inspect compartments" and read policies.'
      );
    }
    if (compartment !== void 0) {
      log2.info("The compartment was not looked up: that takes an --oci-profile that may list compartments.");
    }
    return { granted: void 0, policyCompartment: void 0 };
  }
  const { compartments } = tenancy;
  const granted = compartment === void 0 ? compartments[0] : findCompartment(compartment, compartments);
  if (request2.policyCompartment === void 0) {
    return { granted, policyCompartment: void 0 };
  }
  const policyCompartment = findCompartment(request2.policyCompartment, compartments, "--policy-compartment");
  if (!ancestryOf(granted?.id ?? "", compartments).includes(policyCompartment)) {
    throw badInput(
      "--policy-compartment",
      `is ${quote(request2.policyCompartment)}, and a policy there can grant only in that compartment or below it. Give such a --compartment, or keep the policy higher up.`
    );
  }
  return { granted, policyCompartment };
}
async function findOcidOfDomain({ trust, otherTrusts }, tenancy, context) {
  const named = [trust, ...otherTrusts].map((one) => one?.domainOcid).find(isOcid);
  if (named !== void 0 || tenancy === void 0) {
    return named;
  }
  return unlessFailure(findDomainOcid(requireIdentity(context), context.domainUrl), "admin-refused");
}
function planPolicies(request2, where, tenancy, context) {
  const { grant, replaces, createsPolicy } = request2;
  const grantPlan = planGrant({ grant, replaces, region: requireIdentity(context).signer.region, ...where }, tenancy);
  if (createsPolicy && grantPlan.changes.some(({ kind }) => kind === "create-policy")) {
    refuseForeignNamesake(grant, tenancy);
  }
  for (const warning of checkLimits(grantPlan.changes, grantPlan.keptIn, tenancy)) {
    context.log.warn(warning);
  }
  const elsewhere = grantPlan.existing.find(({ policy }) => policy.compartmentId !== grantPlan.keptIn);
  if (elsewhere && where.policyCompartment && !replaces) {
    context.log.warn(
      `The policy ${quote(elsewhere.policy.name)} has this grant in another compartment, and stays. To move it, give --replace.`
    );
  }
  return grantPlan;
}

// src/cli/flags/setup-request.ts
var SETUP_FLAGS = {
  repository: ["The GitHub repository", "OWNER/NAME"],
  ...ACCESS_FLAGS,
  ...LIMIT_FLAGS,
  "create-policy": ["Create the policy, and do not just print it; needs --oci-profile"],
  "policy-compartment": ["Keep the policy in the granted compartment or one above it (default: the root)", "NAME|OCID"],
  replace: ["Also take away this grant's other statements"],
  "store-in-github": ["Store the variables and the secret in the repository, as the user of gh"],
  "overwrite-in-github": ["Store them even over the settings of another app or domain, which are lost"],
  "show-secret": ["Show the app's client secret, also if it is not new; without --repository, do nothing else"],
  ...DOMAIN_FLAG,
  region: ["The region for the printed workflow (default: the profile's)", "REGION"],
  "repository-id": ["The repository's numeric id, in place of asking GitHub; needs --owner-id", "ID"],
  "owner-id": ["The numeric id of the repository's owner", "ID"],
  ...ISSUER_FLAG,
  "res-type": [
    `The trust's label, impersonatingResource, which jobs give as res-type (default ${DEFAULT_RES_TYPE})`,
    "TEXT"
  ],
  audience: [`The audience that the trust requires (default ${DEFAULT_AUDIENCE})`, "TEXT"],
  claims: ["The claims to propagate, three at most (default: those that grants need)", "LIST"],
  "drop-unchecked-claims": ["Let --claims drop a claim even if setup cannot read the policies that may test it"],
  "client-auth": ["secret (default), or instance-principal for runners that are OCI instances", "KIND"],
  shell: ["Print commands for sh or for powershell (default: powershell on Windows)", "SHELL"],
  "dry-run": ["Show the plan and change nothing"],
  ...ADMIN_FLAGS,
  json: ["Print the result as JSON"]
};
async function readSetupRequest(inputs, github) {
  const repository = parseRepository(requireLine(inputs, "repository", "Give it as --repository owner/name."));
  const limits = readLimits(inputs);
  const access2 = readAccess(inputs);
  const trust = {
    issuer: readIssuer(inputs),
    needsApp: readChoice(inputs, "client-auth", CLIENT_AUTHS) === "secret",
    resType: readMatching(inputs, "res-type", /^[^{}]+$/, "Leave out braces, which a workflow would evaluate."),
    audience: readMatching(inputs, "audience", /^[^{}*]+$/, "Write one exact value, without braces.")
  };
  const switches = readSwitches(inputs);
  const givenIds = readGivenIds(inputs);
  const actorId = await lookUpActorId(inputs, github);
  const needed = claimsTestedBy({ ...limits, actorId });
  if (needed.length > MAX_PROPAGATIONS) {
    throw badInput(
      "This grant",
      `needs the claims ${needed.join(", ")}, but a token carries three at most. Leave out --environment, --branch, --actor or --event.`
    );
  }
  const listedClaims = readClaims(inputs, needed);
  const {
    id: repositoryId,
    ownerId,
    defaultBranch
  } = givenIds ? { ...givenIds, defaultBranch: void 0 } : await lookUpRepository(github, repository);
  return {
    ...switches,
    trust: { ...trust, ownerId },
    listedClaims,
    grant: { repository, repositoryId, defaultBranch, ...limits, actorId, ...access2 }
  };
}
function readSwitches(inputs) {
  const switches = {
    policyCompartment: readCompartment2(inputs, "policy-compartment"),
    createsPolicy: readFlag(inputs, "create-policy"),
    replaces: readFlag(inputs, "replace"),
    storesInGitHub: readFlag(inputs, "store-in-github"),
    mayOverwrite: readFlag(inputs, "overwrite-in-github"),
    mayDropUnchecked: readFlag(inputs, "drop-unchecked-claims"),
    showsSecret: readFlag(inputs, "show-secret")
  };
  requireOneAdminAccess(inputs);
  if (switches.createsPolicy && readLine(inputs, "oci-profile") === void 0) {
    throw badInput(
      "--create-policy",
      "needs --oci-profile, because OCI's API for policies takes only signed requests."
    );
  }
  if (switches.replaces && !switches.createsPolicy) {
    throw badInput("--replace", "changes a policy, so it needs --create-policy. Add that flag.");
  }
  return switches;
}
function readGivenIds(inputs) {
  const id = readId(inputs, "repository-id");
  const ownerId = readId(inputs, "owner-id");
  if (id !== void 0 && ownerId !== void 0) {
    return { id, ownerId };
  }
  if (id !== void 0 || ownerId !== void 0) {
    throw badInput("--repository-id", "and --owner-id go together. Give both or neither.");
  }
  return void 0;
}

// src/cli/statement-warnings.ts
function findStatementWarnings({
  request: request2,
  trustPlan,
  domainOcid = "ocid1.domain.oc1..new"
}) {
  const { trust, otherTrusts, fields } = trustPlan;
  const context = policyContext(
    [readTrust({ ...trust, ...fields, domainOcid }), ...otherTrusts].map(placeLiveTrust),
    []
  );
  return statementsFor(request2.grant, domainOcid).flatMap(
    (text) => checkStatement({ text, file: "", line: 0, policy: void 0, keepsLines: false }, context).findings
  ).filter(({ rule }) => !(rule in EXPOSURES)).map(({ rule, message, fix }) => `[${rule}] ${message} ${fix}`);
}

// src/cli/commands/setup.ts
var setup = {
  name: "setup",
  summary: "Let a GitHub repository log in to OCI, grant it access, and print a workflow for it.",
  usage: "--repository OWNER/NAME [flags]",
  flags: SETUP_FLAGS,
  repeatable: ["allow"],
  neverEmpty: [...LIMIT_NAMES, "allow", "compartment", "terraform-state", "state-access", "policy-compartment"],
  notes: `${ADMIN_NOTES}
To add a repository or a grant, run the command again. Setup reuses the app and the trust.

Examples:
  oci-rpst setup --repository acme/app --oci-profile DEFAULT --create-policy --store-in-github --dry-run
  oci-rpst setup --repository acme/app --oci-profile DEFAULT --create-policy --store-in-github \\
    --compartment builds --environment production --allow "manage objects"`,
  run: run10
};
async function run10(inputs) {
  const changesAnything = ["create-policy", "store-in-github"].some((flag) => readFlag(inputs, flag));
  if (readFlag(inputs, "show-secret") && readLine(inputs, "repository") === void 0 && !changesAnything) {
    return showSecret(inputs);
  }
  const dryRun = readFlag(inputs, "dry-run");
  const json = readFlag(inputs, "json");
  const shell = readShell(inputs);
  const github = new GitHubApi(readIssuer(inputs), process.env, taskStarter(inputs));
  const request2 = await readSetupRequest(inputs, github);
  const profile = readOciProfile(inputs);
  const admin = new AdminRun(await openDomain(inputs, { needsPolicies: request2.createsPolicy }), github);
  const context = {
    ...admin.context,
    advisor: await findAdvisor(inputs),
    newShortTask: () => ({ ...startShortTask(), log: admin.context.log })
  };
  const region = readRegion(inputs, context.domainUrl) ?? profile?.region();
  warnOfMisspeltRegion(region, context.log);
  if (readGivenIds(inputs) && context.advisor) {
    await refuseAnothersId(request2.grant, context.advisor);
  }
  const planned = await planSetup(request2, context);
  if (request2.showsSecret && planned.state.app && planned.state.secret === void 0) {
    throw secretNotShown(context);
  }
  admin.warn([...await findSetupWarnings(planned, region, context), ...findStatementWarnings(planned)]);
  const outcome = dryRun ? dryRunOf(planned.plan, planned.state) : await admin.apply(planned.plan, planned.state);
  const hasWritten = !dryRun && outcome.steps.length > 0 && isComplete(outcome);
  const found = hasWritten ? await admin.afterWrites(outcome, () => readBackSetup(planned, outcome, context)) : void 0;
  outcome.errors.push(...planned.settingsPlan.obstacles);
  const report = reportSetup(planned, outcome, context, {
    dryRun,
    region,
    shell,
    cliFlags: profile?.cliFlags ?? [],
    found
  });
  const ifLost = report.clientSecret && `The app's secret was not shown. Get it with "${context.command("setup", "--show-secret")}".`;
  return admin.finish(
    json ? { ...report, warnings: admin.warnings } : formatSetup(report, request2.grant, outcome),
    outcome,
    ifLost
  );
}
async function showSecret(inputs) {
  const issuer = readIssuer(inputs);
  const json = readFlag(inputs, "json");
  requireOneAdminAccess(inputs);
  const access2 = await openDomain(inputs, { needsPolicies: false });
  const app = await findOurApp(issuer, await listTrusts(access2.domain), access2);
  const clientSecret = await readAppSecret(access2.domain, app);
  if (clientSecret === void 0) {
    throw secretNotShown(access2);
  }
  return printResult(
    json ? { domainUrl: access2.domainUrl, clientId: app.clientId, clientSecret } : asOneLine(clientSecret),
    []
  );
}
async function findAdvisor(inputs) {
  const advisor = new GitHubApi(readIssuer(inputs), process.env, startShortTask);
  const mayAsk = async () => readGivenIds(inputs) === void 0 || advisor.hasToken;
  return await unlessFailure(mayAsk()) ? advisor : void 0;
}
function readShell(inputs) {
  const isPowerShell = process.platform === "win32" && !process.env.SHELL;
  return readChoice(inputs, "shell", isPowerShell ? ["powershell", "sh"] : ["sh", "powershell"]);
}

// src/cli/main.ts
var COMMANDS = [setup, rotate, remove, audit, check, exec2, login, logout, kubeconfig];
var HELP = `Log CI jobs in to Oracle Cloud with their OIDC token.

Usage: oci-rpst COMMAND [flags]

${COMMANDS.map(({ name, summary }) => `  ${name.padEnd(11)} ${summary}`).join("\n")}

"oci-rpst COMMAND --help" shows a command's flags and examples; "oci-rpst --version" the version.
The exit code is 0 for success, 1 for a failure or an error that check found, and 2 for wrong usage.`;
async function main(args) {
  requireCurrentNode("Install a newer Node.");
  const [name = "--help", ...rest] = args[0] === "help" ? [...args.slice(1), "--help"] : args;
  const own = args.includes("--") ? rest.slice(0, rest.indexOf("--")) : rest;
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (["--version", "-v", "-V", "version"].includes(name)) {
    print(version);
  } else if (name === "--help" || name === "-h") {
    print(HELP);
  } else if (command === void 0) {
    throw unknownCommand(name);
  } else if (own.includes("--help") || own.includes("-h")) {
    print(formatHelp(command));
  } else {
    const parsed = parseArguments(command, rest);
    if (readFlag(parsed.inputs, "debug")) {
      showDebugLines();
    }
    return command.run(parsed.inputs, parsed.rest);
  }
  return args.length === 0 ? 2 : 0;
}
function unknownCommand(name) {
  const names = COMMANDS.map((known) => known.name);
  const meant = nearest(name.toLowerCase(), names);
  const problem = name.startsWith("-") ? "A command must come first" : `There is no command ${quote(name)}`;
  const hint = meant ? `Did you mean ${meant}?` : `Choose from ${names.join(", ")}, or try --help.`;
  return new Failure("bad-input", `${problem}. ${hint}`);
}
function fail(error) {
  printError(asWriteFailure(error));
  return error instanceof Failure && ["bad-input", "secret-empty"].includes(error.code) ? 2 : 1;
}
keepDebuggerClosed();
noteInheritedDescriptors();
process.stderr.on("error", () => {
});
void main(process.argv.slice(2)).catch(fail).then((ending) => process.stderr.write("", () => endProcess(ending)));
