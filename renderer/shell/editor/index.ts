export {
  documentIdOf,
  editorOf,
  insertText,
  modelOf,
  onEditorCreated,
  rangeOf,
  setDocumentDialect,
} from './editors';
export { SQL_LANGUAGES } from './language';
export { monaco } from './monaco';
