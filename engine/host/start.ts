import { enableCodeCache } from '../base/code-cache';

enableCodeCache();
void import('./main');
