package dev.orthant.cli.lsp;

import static java.util.Objects.requireNonNull;

import dev.orthant.grammar.source.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** Follows the editor's documents, and passes each request to the class that answers it. */
final class DocumentService implements TextDocumentService, WorkspaceService {
  private final Requests requests = new Requests();
  private @Nullable FaultPublisher publisher;

  /** Only the thread that reads messages uses this field; a request keeps the value it found. */
  private Revision revision = new Revision(new DiskFiles(List.of()));

  void begin(LanguageClient client, List<Path> workspace) {
    publisher = new FaultPublisher(client);
    revision = new Revision(new DiskFiles(workspace));
  }

  void end() {
    requireNonNull(publisher).stop();
  }

  private void moveTo(Revision next, boolean afresh) {
    revision = afresh ? next.refreshed() : next;
    requireNonNull(publisher).check(revision, afresh);
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    moveTo(revision.with(new Document(item.getUri(), item.getVersion(), item.getText())), true);
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    Document document = revision.document(params.getTextDocument().getUri());
    if (document != null) {
      requests.abandon();
      int version = params.getTextDocument().getVersion();
      moveTo(revision.with(document.changed(version, params.getContentChanges())), false);
    }
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    moveTo(revision.without(params.getTextDocument().getUri()), true);
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    moveTo(revision, true);
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    moveTo(revision, true);
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {}

  @Override
  public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
    return this.<@Nullable Hover>at(params, Hovers::at);
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return at(params, cursor -> Either.forLeft(Proposals.at(cursor)));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return at(params, cursor -> Either.forLeft(Navigation.definition(cursor)));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    boolean withDeclaration = params.getContext().isIncludeDeclaration();
    return at(params, cursor -> Navigation.references(cursor, withDeclaration));
  }

  @Override
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams params) {
    return at(params, cursor -> Either3.forFirst(cursor.range(Renaming.target(cursor).span())));
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    revision = revision.refreshed(); // A model that was written meanwhile must not be missed.
    return at(params, cursor -> Renaming.rename(cursor, params.getNewName()));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return in(
        params.getTextDocument(), (now, document) -> rights(Navigation.outline(now, document)));
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    return in(
        params.getTextDocument(),
        (now, document) -> {
          Range range = params.getRange();
          Span selection = document.point(range.getStart()).to(document.point(range.getEnd()));
          return rights(QuickFixes.within(selection, document, requireNonNull(publisher).faults()));
        });
  }

  private static <L, R> List<Either<L, R>> rights(List<R> items) {
    return items.stream().map(Either::<L, R>forRight).toList();
  }

  private <T extends @Nullable Object> CompletableFuture<T> at(
      TextDocumentPositionParams params, Function<Cursor, T> work) {
    return in(
        params.getTextDocument(),
        (now, document) -> work.apply(Cursor.at(now, document, params.getPosition())));
  }

  private <T extends @Nullable Object> CompletableFuture<T> in(
      TextDocumentIdentifier name, BiFunction<Revision, Document, T> work) {
    Revision now = revision;
    Document document = now.document(name.getUri());
    if (document == null) {
      return CompletableFuture.failedFuture(Requests.refusal(name.getUri() + " is not open"));
    }
    return requests.answer(() -> work.apply(now, document));
  }
}
