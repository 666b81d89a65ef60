"""An editor that drives `orthant lsp` through pytest-lsp's client.

In a text, `‸` marks the cursor.
"""

import asyncio
import re
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import asynccontextmanager
from pathlib import Path

from lsprotocol import types
from pytest_lsp import LanguageClient, client_capabilities, make_test_lsp_client

CURSOR = "‸"
PATIENCE = 20.0
SLOW = "param w := sum {i in 1..6000, j in 1..6000} lgamma(i + sin(i*j)/2);\n"
_LINE_END = re.compile(r"(?<=\n)|(?<=\r)(?!\n)")

Faults = Sequence[types.Diagnostic]


@asynccontextmanager
async def session(workspace: Path) -> AsyncIterator[LanguageClient]:
    """Starts the server, for a client that can do what VS Code can."""
    client = make_test_lsp_client()
    await client.start_io("orthant", "lsp")
    await client.initialize_session(
        types.InitializeParams(
            capabilities=client_capabilities("visual-studio-code"),
            workspace_folders=[types.WorkspaceFolder(workspace.as_uri(), workspace.name)],
        )
    )
    try:
        yield client
    finally:
        await client.shutdown_session()
        await client.stop()  # type: ignore[no-untyped-call]


def position(before: str) -> types.Position:
    """The position at the end of a text, in UTF-16 units."""
    lines = _LINE_END.split(before)
    return types.Position(len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2)


def offset(text: str, at: types.Position) -> int:
    lines = _LINE_END.split(text)
    head = lines[at.line].encode("utf-16-le")[: 2 * at.character].decode("utf-16-le")
    return sum(map(len, lines[: at.line])) + len(head)


class Buffer:
    """An open document."""

    def __init__(self, editor: "Editor", uri: str, marked: str) -> None:
        self.editor = editor
        self.client = editor.client
        self.id = types.TextDocumentIdentifier(uri)
        self.text = marked.replace(CURSOR, "")
        self.cursor = position(marked.partition(CURSOR)[0])
        self.version = 1
        item = types.TextDocumentItem(uri, "orthant", self.version, self.text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    def replace(self, old: str, new: str) -> None:
        """Replaces the first occurrence of some text, and sends only that change."""
        before, found, after = self.text.partition(old)
        assert found
        changed = types.Range(position(before), position(before + old))
        self.text = before + new + after
        self.version += 1
        self.client.text_document_did_change(
            types.DidChangeTextDocumentParams(
                types.VersionedTextDocumentIdentifier(self.version, self.id.uri),
                [types.TextDocumentContentChangePartial(range=changed, text=new)],
            )
        )

    def close(self) -> None:
        self.editor.buffers.remove(self)
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(self.id))

    def covered(self, span: types.Range) -> str:
        return self.text[offset(self.text, span.start) : offset(self.text, span.end)]

    async def faults(self, count: int | None = None) -> Faults:
        """The faults of the present text: the first that come, or the first of some number."""
        return await self.editor.published(
            self.id.uri, lambda p: p.version == self.version and count in (None, len(p.diagnostics))
        )

    async def hover(self) -> str:
        params = types.HoverParams(self.id, self.cursor)
        hover = await self.client.text_document_hover_async(params)
        if hover is None:
            return ""
        assert isinstance(hover.contents, types.MarkupContent)
        return hover.contents.value

    async def completions(self) -> dict[str, types.CompletionItem]:
        params = types.CompletionParams(self.id, self.cursor)
        items = await self.client.text_document_completion_async(params)
        assert isinstance(items, Sequence)
        return {item.label: item for item in items}

    async def definition(self) -> list[str]:
        params = types.DefinitionParams(self.id, self.cursor)
        return _places(await self.client.text_document_definition_async(params))

    async def references(self, declaration: bool = True) -> list[str]:
        params = types.ReferenceParams(types.ReferenceContext(declaration), self.id, self.cursor)
        return sorted(_places(await self.client.text_document_references_async(params)))

    async def rename(self, name: str) -> dict[str, str]:
        params = types.RenameParams(self.id, self.cursor, name)
        return self.editor.applied(await self.client.text_document_rename_async(params))


def _places(locations: object) -> list[str]:
    """Each location as file:line:character, counted from 0."""
    assert isinstance(locations, Sequence)
    return [f"{Path(at.uri).name}:{at.range.start}" for at in locations]


class Editor:
    """A session with the server, on the files of one folder."""

    def __init__(self, client: LanguageClient, folder: Path) -> None:
        self.client = client
        self.folder = folder
        self.buffers: list[Buffer] = []
        self._latest: dict[str, types.PublishDiagnosticsParams] = {}
        self._arrived = asyncio.Event()
        features = client.protocol.fm.features
        features[types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS] = self._receive

    def _receive(self, params: types.PublishDiagnosticsParams) -> None:
        self._latest[params.uri] = params
        self._arrived.set()

    def write(self, name: str, text: str) -> str:
        """Puts a file on the disk, and returns its URI."""
        file = self.folder / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(text.encode())
        return file.as_uri()

    def open(self, marked: str, name: str = "model.opt") -> Buffer:
        """Opens a buffer, whose text is not saved."""
        uri = name if ":" in name else (self.folder / name).as_uri()
        self.buffers.append(Buffer(self, uri, marked))
        return self.buffers[-1]

    async def published(
        self, uri: str, accept: Callable[[types.PublishDiagnosticsParams], bool]
    ) -> Faults:
        try:
            async with asyncio.timeout(PATIENCE):
                while uri not in self._latest or not accept(self._latest[uri]):
                    self._arrived.clear()
                    await self._arrived.wait()
        except TimeoutError:
            raise AssertionError(f"the last to come were {self._latest.get(uri)}") from None
        return self._latest[uri].diagnostics

    def applied(self, edit: types.WorkspaceEdit | None) -> dict[str, str]:
        """What an edit makes of each file that it changes, by the file's name."""
        assert edit is not None and edit.changes is not None
        opened = {buffer.id.uri: buffer.text for buffer in self.buffers}
        texts = {}
        for uri, edits in edit.changes.items():
            file = self.folder / uri.removeprefix(self.folder.as_uri() + "/")
            text = opened[uri] if uri in opened else file.read_bytes().decode()
            for change in sorted(edits, key=lambda e: e.range.start, reverse=True):
                start, end = offset(text, change.range.start), offset(text, change.range.end)
                text = text[:start] + change.new_text + text[end:]
            texts[file.name] = text
        return texts
