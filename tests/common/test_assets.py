import re
from pathlib import Path

import pytest

import nols_ui
from nols_ui.common.assets import BundleError, bundle, bundle_script, read_assets

PACKAGE = Path(nols_ui.__file__).parent
LIBRARY = "export function twice(x) {\n  const y = 2 * x;\n  return y;\n}\nconst hidden = 1;\n"


def bundled(main, **others):
    modules = {"page/main.js": main, "lib/maths.js": LIBRARY} | {
        f"page/{name}.js": text for name, text in others.items()
    }
    return bundle("page/main.js", modules.__getitem__)


def test_each_module_comes_once_and_before_its_users():
    helper = 'import { twice } from "../lib/maths.js";\nexport const four = twice(2);\n'
    main = 'import { twice } from "../lib/maths.js";\nimport {\n  four,\n} from "./helper.js";\n'
    main += "export default function () {\n  const y = twice(four);\n}\n"  # a local name may repeat
    assert bundled(main, helper=helper).split() == [
        "function",
        "twice(x)",
        "{",
        "const",
        "y",
        "=",
        "2",
        "*",
        "x;",
        "return",
        "y;",
        "}",
        "const",
        "hidden",
        "=",
        "1;",
        "const",
        "four",
        "=",
        "twice(2);",
        "export",
        "default",
        "function",
        "()",
        "{",
        "const",
        "y",
        "=",
        "twice(four);",
        "}",
    ]


@pytest.mark.parametrize(
    ("source", "line", "cause"),
    [
        ('import { twice as double } from "../lib/maths.js";\n', 1, "`twice as double` is not supported"),
        ('import {\n  twice\n    as double,\n} from "../lib/maths.js";\n', 1, "`twice as double` is not supported"),
        ('import { twice } from "../lib/maths.js";\n\nlet hidden = 2;\n', 3, "`hidden` is also .* in lib/maths.js"),
        ('import { twice } from "../lib/maths.js";\nasync function hidden() {}\n', 2, "`hidden` is also"),
        ('import { twice } from "../lib/maths.js";\nexport default class hidden {}\n', 2, "`hidden` is also"),
        ('import { twice } from "../lib/maths.js";\nconst { hidden } = window;\n', 2, "one name at a time"),
        ('import { hidden } from "../lib/maths.js";\n', 1, "lib/maths.js does not export `hidden`"),
        ('import * as maths from "../lib/maths.js";\n', 1, "only `import { a, b }"),
        ('import maths from "../lib/maths.js";\n', 1, "only `import { a, b }"),
        ('import "../lib/maths.js";\n', 1, "only `import { a, b }"),
        ('import { select } from "d3";\n', 1, "only `import { a, b }"),
        ("const a = 1;\nexport { a as b };\n", 2, "put `export` before each declaration"),
    ],
)
def test_what_would_break_in_one_scope_is_refused_with_its_place(source, line, cause):
    with pytest.raises(BundleError, match=f"page/main.js, line {line}: .*{cause}"):
        bundled(source)


def test_a_cycle_and_a_second_default_export_are_refused():
    main = 'import { a } from "./other.js";\nexport const b = 1;\n'
    with pytest.raises(BundleError, match="import each other"):
        bundled(main, other='import { b } from "./main.js";\nexport const a = b;\n')
    with pytest.raises(BundleError, match=r"page/other\.js, line 2: a module with a default export"):
        bundled(main, other="export const a = 1;\nexport default function () {}\n")


@pytest.mark.parametrize("path", sorted(path.relative_to(PACKAGE).as_posix() for path in PACKAGE.rglob("*.js")))
def test_every_script_of_the_project_can_be_bundled(path):
    assert "\nimport " not in "\n" + bundle_script(path)


@pytest.mark.parametrize("path", sorted(path.relative_to(PACKAGE).as_posix() for path in PACKAGE.rglob("*.css")))
def test_no_style_sheet_holds_a_tag_which_would_make_streamlit_drop_it(path):
    assert not re.search(r"<[/!\w]", read_assets(path))
