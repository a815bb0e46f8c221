from collections.abc import Callable, Sequence
from os import PathLike

VERSION: str

class InputError(ValueError): ...
class TimeLimitError(TimeoutError): ...

def table() -> list[tuple[tuple[str, str], list[tuple[str, str]]]]: ...
def run(
    command: str,
    options: list[tuple[str, str]],
    inputs: Sequence[bytes | PathLike[str] | list[object]],
) -> list[tuple[str, str]]: ...
def run_oracle(
    command: str, options: list[tuple[str, str]], degree: int, draw: Callable[[], list[int]]
) -> tuple[str, str]: ...
