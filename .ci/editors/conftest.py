"""One server, the `orthant` on the PATH, and a new folder of its workspace for each test."""

from collections.abc import AsyncIterator
from pathlib import Path
from tempfile import mkdtemp

import pytest
from pytest_lsp import LanguageClient

from editor import Editor, session


@pytest.fixture(scope="session")
def workspace(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return tmp_path_factory.mktemp("workspace") / "my módels"


@pytest.fixture(scope="session")
async def client(workspace: Path) -> AsyncIterator[LanguageClient]:
    workspace.mkdir()
    async with session(workspace) as client:
        yield client


@pytest.fixture
async def editor(client: LanguageClient, workspace: Path) -> AsyncIterator[Editor]:
    editor = Editor(client, Path(mkdtemp(dir=workspace)))
    yield editor
    for buffer in list(editor.buffers):
        buffer.close()
    assert not client.messages, "the server has reported a failure"
