// This is built as a file of its own, which is loaded only when there is YAML to read.
export { isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, parseAllDocuments } from 'yaml';
