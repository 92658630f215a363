export {
  addToolPanel,
  isToolPanelOpen,
  showPane,
  showSideBar,
  showToolPanel,
  toggleToolPanel,
} from './panels';
export { addToSlot } from './slots';
export { onDataFile } from './data-files';
