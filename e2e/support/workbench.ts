// The fixture through which every spec drives the workbench, in Electron and in a browser alike.
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import type { CommandId } from '../../renderer/shell/commands/table';
import { launchElectron, type LaunchOptions, launchServer, type Running } from './launch';
import { createSources, type Sources } from './sources';

const THEMES = ['dark', 'light'] as const;

export class Workbench {
  running!: Running;
  /** Uncaught errors and refused content. Any of them fails the test. */
  readonly pageErrors: string[] = [];

  constructor(
    private readonly launch: (options: LaunchOptions) => Promise<Running>,
    /** The settings folder. */
    readonly home: string,
  ) {}

  /** A new one after each restart. */
  get page(): Page {
    return this.running.page;
  }

  /** Toolbar, editor and pane of the active document. */
  get document(): Locator {
    return this.page.locator('.document[data-active=true]');
  }

  get editor(): Locator {
    return this.document.getByRole('textbox', { name: 'SQL editor' });
  }

  get statusBar(): Locator {
    return this.page.locator('.status-bar');
  }

  tab(title: string): Locator {
    return this.page.getByRole('tab', { name: title, exact: true }).and(this.page.locator('.dv-tab'));
  }

  async start(options: LaunchOptions = {}): Promise<void> {
    this.running = await this.launch(options);
    this.page.context().setDefaultTimeout(30_000);
    this.page.on('pageerror', (error) => this.pageErrors.push(error.stack ?? error.message));
    this.page.on('console', (message) => {
      if (message.text().includes('Content Security Policy')) this.pageErrors.push(message.text());
    });
    await this.running.resize(1280, 720);
    await this.page.locator('html[data-ready]').waitFor();
  }

  /** Quits from the menu, or kills the program, and starts it on the same settings. */
  async restart({ kill = false, ...options }: LaunchOptions & { kill?: boolean } = {}): Promise<void> {
    if (!kill) {
      await this.command('file.quit');
      expect(await this.running.exited).toBe(0);
    }
    await this.running.kill();
    await this.start(options);
  }

  /** Chooses it from the menu, once it is enabled. It does not wait for the command to finish. */
  command(id: CommandId): Promise<void> {
    return this.running.chooseMenuItem(id);
  }

  async newDocument(text = ''): Promise<void> {
    const tabs = this.page.locator('.dv-tab');
    const before = await tabs.count();
    await this.command('file.new');
    await expect(tabs).toHaveCount(before + 1);
    await expect(this.editor).toBeFocused();
    if (text) await this.setText(text);
  }

  /** Pastes over the active document's text, and leaves the cursor at its end. */
  async setText(text: string): Promise<void> {
    await this.editor.press('ControlOrMeta+a');
    if (!text) return this.editor.press('Delete');
    await this.editor.evaluate((input, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', pasted);
      input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    }, text);
  }

  /** The lines that the active editor shows. Use it with `expect.poll`. */
  editorText(): Promise<string> {
    return this.document.locator('.document-editor .view-line').evaluateAll((lines: HTMLElement[]) =>
      lines
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => line.textContent!.replaceAll('\u00a0', ' '))
        .join('\n'),
    );
  }

  /** Whether the stored text of any document holds `part`. */
  isStored(part: string): boolean {
    return spawnSync('grep', ['-rqF', '--include=*.jsonl', '-e', part, this.home]).status === 0;
  }

  /** Answers the open, save or folder dialog that `trigger` brings up. */
  answerFileDialog(file: string, trigger: () => Promise<unknown>): Promise<void> {
    return this.running.answerFileDialog(file, trigger);
  }

  clipboardText(): Promise<string> {
    return this.running.clipboardText();
  }

  /** Fails on anything serious that axe finds on the screen as it is, in either theme. */
  async checkAccessibility(): Promise<void> {
    // It is slow, and both projects show the same page.
    if (this.running.electron) return;
    for (const theme of THEMES) {
      await this.useTheme(theme);
      const axe = new AxeBuilder({ page: this.page })
        .setLegacyMode()
        .options({ resultTypes: ['violations'] });
      // Only colours differ between the themes.
      const { violations } = await (theme === 'dark' ? axe.withRules('color-contrast') : axe).analyze();
      const serious = violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`));
      expect(serious, `axe, ${theme} theme`).toEqual([]);
    }
  }

  /** With SCREENSHOTS naming a folder, saves the screen there in both themes and two sizes. */
  async screenshot(name: string): Promise<void> {
    const folder = process.env.SCREENSHOTS;
    if (!folder) return;
    for (const [width, height] of [
      [1920, 1080],
      [1280, 720],
    ] as const) {
      await this.running.resize(width, height);
      for (const theme of THEMES) {
        await this.useTheme(theme);
        await this.page.screenshot({ path: path.join(folder, `${name}-${theme}-${width}.png`) });
      }
    }
  }

  /** Through the system's preference, so that it works with a dialog open. */
  private async useTheme(theme: 'light' | 'dark'): Promise<void> {
    await this.page.emulateMedia({ colorScheme: theme });
    await expect(this.page.locator('html')).toHaveAttribute('data-theme', theme);
    await this.page.evaluate(
      () => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))),
    );
  }
}

interface Fixtures {
  /** Fresh databases, which the workbench sees as the DSNs SQLITE, POSTGRES and MARIADB. */
  sources: Sources;
  /** For a test that prepares something first, and calls `start` itself. */
  unstarted: Workbench;
  workbench: Workbench;
}

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async sources({}, use) {
    const sources = createSources();
    await use(sources);
    sources.dispose();
  },

  async unstarted({ sources, playwright, launchOptions }, use, testInfo) {
    const home = path.join(sources.folder, 'home');
    const browser =
      testInfo.project.name === 'chromium' ? await playwright.chromium.launch(launchOptions) : undefined;
    const workbench = new Workbench((given) => {
      // What a killed program leaves in its temporary folder then goes with the sources.
      const env = { ...sources.env, ODBCWB_HOME: home, TMPDIR: sources.folder, ...given.env };
      const options = { cwd: sources.folder, ...given, env };
      return browser ? launchServer(browser, options) : launchElectron(options);
    }, home);
    await use(workbench);
    if (testInfo.status !== testInfo.expectedStatus) {
      await workbench.running?.page
        .screenshot({ path: testInfo.outputPath('failure.png'), timeout: 5000 })
        .catch(() => {});
    }
    await workbench.running?.kill();
    await browser?.close();
    expect(workbench.pageErrors).toEqual([]);
  },

  async workbench({ unstarted }, use) {
    await unstarted.start();
    await use(unstarted);
  },
});

export { expect };
