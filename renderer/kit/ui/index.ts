import './tokens.css';
import './base.css';
import './controls.css';
import './feedback.css';
import './overlays.css';

export { Button, IconButton } from './Button';
export { copyText } from './clipboard';
export { Dialog } from './Dialog';
export { ask, confirm, showDialog, showError } from './dialogs';
export { ErrorView } from './ErrorView';
export { Badge, Banner, EmptyState, Progress, Spinner, type Tone } from './feedback';
export { Checkbox, Field, Select, type SelectOption, TextArea, TextInput } from './fields';
export { type MenuEntry, showContextMenu } from './menus';
export { pickPath } from './pick-path';
export { Splitter } from './Splitter';
export { Tabs } from './Tabs';
export { toast } from './toasts';
export { Toolbar, ToolbarSeparator } from './Toolbar';
export { VirtualList } from './VirtualList';

export { OptionField } from './OptionField';
