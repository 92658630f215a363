export {
  dialectOfDocument,
  documentIdOf,
  editorOf,
  insertText,
  modelOf,
  onEditorCreated,
  rangeOf,
  setDocumentDialect,
} from './editors';
export { languageOf, SQL_LANGUAGES } from './language';
export { monaco } from './monaco';
