package dev.orthant.cli.lsp;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.orthant.cli.display.Console;
import java.io.BufferedOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** The server's life, from the editor's first message to its last. */
public final class ModelServer implements LanguageServer {
  /** Held here, since a logger that nothing refers to loses its settings. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("org.eclipse.lsp4j");

  private final DocumentService documents = new DocumentService();
  private final CountDownLatch ended = new CountDownLatch(1);
  private final String version;
  private @Nullable LanguageClient client;
  private volatile boolean shutDown;

  private ModelServer(String version) {
    this.version = version;
  }

  /** Serves until the editor leaves or the input ends. Returns whether it first asked to. */
  @SuppressWarnings("FutureReturnValueIgnored") // The end of the input is noticed below.
  public static boolean serve(InputStream in, Console console, String version) {
    logInOneLine(console);
    ModelServer server = new ModelServer(version);
    ExecutorService reader = Executors.newSingleThreadExecutor(Requests::thread);
    OutputStream out = new BufferedOutputStream(console.outBytes());
    Launcher<LanguageClient> launcher =
        LSPLauncher.createServerLauncher(server, in, out, reader, consumer -> consumer);
    server.client = launcher.getRemoteProxy();
    launcher.startListening();
    reader.execute(server::exit); // Its turn comes when the input has ended.
    try {
      server.ended.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return server.shutDown;
  }

  /** LSP4J reports a malformed message with a stack trace. */
  private static void logInOneLine(Console console) {
    LIBRARY_LOG.setUseParentHandlers(false);
    LIBRARY_LOG.setLevel(Level.WARNING);
    LIBRARY_LOG.addHandler(
        new StreamHandler() {
          @Override
          public synchronized void publish(LogRecord entry) {
            Throwable cause = entry.getThrown();
            String message = String.valueOf(entry.getMessage());
            boolean says = cause == null || message.equals(cause.getMessage());
            console.warning(says ? message : message + " (" + cause + ")");
          }
        });
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    documents.begin(Objects.requireNonNull(client), workspace(params));
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(true);
    ServerCapabilities offers = new ServerCapabilities();
    offers.setTextDocumentSync(sync);
    offers.setHoverProvider(true);
    offers.setCompletionProvider(new CompletionOptions(false, List.of(".")));
    offers.setDefinitionProvider(true);
    offers.setReferencesProvider(true);
    offers.setRenameProvider(new RenameOptions(true));
    offers.setDocumentSymbolProvider(true);
    offers.setCodeActionProvider(true);
    return completedFuture(new InitializeResult(offers, new ServerInfo("orthant", version)));
  }

  private static List<Path> workspace(InitializeParams params) {
    List<WorkspaceFolder> folders = requireNonNullElse(params.getWorkspaceFolders(), List.of());
    return folders.stream()
        .map(folder -> Document.pathOf(folder.getUri()))
        .filter(Objects::nonNull)
        .toList();
  }

  @Override
  public CompletableFuture<@Nullable Object> shutdown() {
    documents.end();
    shutDown = true;
    return completedFuture(null);
  }

  @Override
  public void exit() {
    ended.countDown();
  }

  @Override
  public void setTrace(SetTraceParams params) {}

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return documents;
  }
}
