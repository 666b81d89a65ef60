// Starts `orthant lsp` when the first model is opened, and again if its path is changed.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.ExtensionContext} context */
async function activate(context) {
  // A model may read these files, so it is checked again when one changes on the disk.
  const files = vscode.workspace.createFileSystemWatcher("**/*.{opt,mod,run,dat,csv,tsv,gz,xlsx}");
  const settings = vscode.workspace.onDidChangeConfiguration(async (change) => {
    if (change.affectsConfiguration("orthant.path")) {
      await deactivate();
      await start(files);
    }
  });
  context.subscriptions.push(files, settings);
  await start(files);
}

/** @param {vscode.FileSystemWatcher} files */
async function start(files) {
  const command = vscode.workspace.getConfiguration("orthant").get("path", "orthant");
  client = new LanguageClient(
    "orthant",
    "Orthant",
    { command, args: ["lsp"] },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "orthant" })),
      synchronize: { fileEvents: files },
    },
  );
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(
      `Cannot run '${command} lsp'. Put orthant on the PATH, or give its place in the setting orthant.path.`,
    );
  }
}

async function deactivate() {
  if (client?.isRunning()) {
    await client.stop();
  }
}

module.exports = { activate, deactivate };
