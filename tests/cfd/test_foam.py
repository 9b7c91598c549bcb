import subprocess

import pytest

from cfd.foam import read_history, read_list, read_patch
from cfd.writer import TEMPLATES
from cyclones.errors import InputError

HEAD = "/* v1912 */ FoamFile { format ascii; }\ndimensions [0 1 -1 0 0 0 0];\n"


@pytest.mark.parametrize(
    ("text", "width", "expected"),
    [
        ("internalField nonuniform List<vector>\n2\n(\n(1 2 3)\n(4 5 6e-1)\n);", 3, [[1, 2, 3], [4, 5, 0.6]]),
        ("3(1 0 1)", 1, [[1], [0], [1]]),
        ("2{7}", 1, [[7], [7]]),
    ],
)
def test_reads_each_way_of_writing_a_list(tmp_path, text, width, expected):
    (tmp_path / "U").write_text(HEAD + text)
    assert read_list(tmp_path / "U", width).tolist() == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEAD + "3(1 0", "cut short"),
        (HEAD + "internalField uniform 0; boundaryField { a { value 2(1 2); } }", "no list"),
        (HEAD.replace("ascii", "binary") + "1(x)", "binary"),
        ("", "cut short"),
    ],
)
def test_refuses_what_it_cannot_read(tmp_path, text, cause):
    (tmp_path / "U").write_text(text)
    with pytest.raises(InputError, match=cause):
        read_list(tmp_path / "U")


def test_reads_a_patch_in_each_way_of_writing_it(tmp_path):
    patches = "a { value uniform -2; } tap { gradient nonuniform List<scalar> 2(9 9); value nonuniform 2(1 3); }"
    (tmp_path / "p").write_text(f"{HEAD} boundaryField {{ {patches} }}")
    assert [read_patch(tmp_path / "p", name, 2).tolist() for name in ("a", "tap")] == [[-2, -2], [1, 3]]


@pytest.mark.parametrize(
    ("second", "expected"), [("(3 4 -5)\n(0 0 1e-3)\n)\n;\n", [[2, 3, -1], [2, 2.5, 3]]), ("(3 4", None)]
)
@pytest.mark.slow
def test_allrun_averages_whole_fields_only(tmp_path, second, expected):
    for name, cells in (("1", "(1 2 3)\n(4 5 5.999)\n)\n;\n"), ("2", second)):
        (tmp_path / name).write_text(f"{HEAD}internalField nonuniform List<vector>\n2\n(\n{cells}")
    with (tmp_path / "mean").open("w") as mean:
        command = ["awk", "-f", TEMPLATES / "common" / "system" / "average.awk", "1", "2"]
        assert subprocess.run(command, cwd=tmp_path, stdout=mean).returncode == (0 if expected else 1)
    if expected:
        assert read_list(tmp_path / "mean", 3).tolist() == expected


def test_a_resumed_run_replaces_what_came_after_its_start(tmp_path):
    for start, text in (("0", "# Time p\n1 10\n2 20\n3 30\n4 4"), ("2", "3 31\n4 41\n"), ("4", "# Time p\n")):
        (tmp_path / start).mkdir()
        (tmp_path / start / "surfaceFieldValue.dat").write_text(text)
    assert read_history(tmp_path).tolist() == [[1, 10], [2, 20], [3, 31], [4, 41]]
