import pytest

from indexdrive_cli.main import main


@pytest.fixture
def run(capsys):
    """Runs the command. Gives its status, its output and its error output."""

    def run(*arguments):
        status = main([str(each) for each in arguments])
        return status, *capsys.readouterr()

    return run
