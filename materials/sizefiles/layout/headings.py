"""What a heading says about its column, in the words and symbols that laboratories use.

Patterns are matched against `simplify`'s spelling. Q3, q3, p3 and their like are the symbols of ISO 9276-1.
"""

import re
from dataclasses import dataclass
from functools import lru_cache

from materials.sizefiles.grid.cells import simplify


def _words(pattern: str) -> re.Pattern[str]:
    """In these patterns « and » stand for the start and end of a word. Digits may touch a word."""
    return re.compile(pattern.replace("«", "(?<![a-z])").replace("»", "(?![a-z])"))


_LENGTH_UNITS = {
    "um": _words(
        r"«(um|mi[ck]ron[a-z]{0,2}|mi[ck]romet\w+|micras?|mkm|æm|m[uy] ?m)(?![a-z23])|[?\ufffd]m»|мкм|微米"
        r"|микро(н|метр)|(^|[(\[/,] ?|(«in|size|diameter|«d) )(u|mu|my)([)\]]|$)"
    ),
    "mm": _words(r"«(mm|millimet\w+|milimet\w+)(?![a-z23/]|\^?-1)|мм|毫米"),
    "nm": _words(r"«(nm|nanomet\w+)(?![a-z23])"),
    "cm": _words(r"(?<![a-z/])cm(?![a-z23-])"),
    "m": _words(r"([(\[]| / ?| in )m([)\]]|$)|^m$|«(size|diameter|dp?) m$"),
    "in": _words(r"[(\[]in\.?[)\]]|«inch"),
    "phi": _words(r"«phi»|φ"),
}
_MESH = _words(
    r"mesh|«malla»|(sieve|screen|tamiz|tamis|peneira) ?(no»|num|n°|#)|«(us|u\.s\.|astm|std|standard) sieve|目"
)
_SIZE = _words(
    r"(?<!under)(?<!over)size|diam|sieve|screen|mesh|tyler|opening|apertur|gross?e»|groesse|durchm|«korn|sieb|masche"
    r"|tamis|taille|ouverture|maille|tamano|tamiz|abertura|malla|peneira|tamanho|setaccio|dimension|zeef|korrel"
    r"|cut[- ]?(off|point)|«ecd»|mid-? ?point|«edge|«dp»|«d ?ae?»"
    r"|^[xd][0omui]? ?(/|[(\[][a-z]|$)|размер|диаметр|сито|粒径|粒子径|粒度"
)
_STATISTIC = _words(
    r"median|«mean»|«mode»|«d ?[(\[]?v?[ ,]*0?[.,]?\d|«[xd][xv]? ?\(?\d\d|«(start|last|min|max)|«s\.?d»"
    r"|«span»|«at \d\d(\.0+)? ?%"
)
_POSITIONS = {
    "middle": _words(r"«mid|cent(er|re|ro|ral)|«mean»|«av(g|erage)|mitte|mittl|«xm»|moyen|medi[oa]»|средн"),
    "lower": _words(
        r"«low(er)?»|«from»|«min(imum)?»|«von»|«unter(e|gr)|«xu»|«lb»|«inf(er\w+)?»|desde|«d?min»|«от»|>|≥"
    ),
    "upper": _words(
        r"«upper»|«high»|«to»|«d?max(imum)?»|«bis»|«ober(e|gr)|«x[o0]»|«ub»|«sup(er\w+)?»|hasta|<|≤|less than"
    ),
}
_ON_SIEVE = _words(
    r"sieve|screen|mesh|sieb|masche|tamis|tamiz|malla|peneira|setacc|zeef|сито|opening|apertur|abertura|ouverture"
    r"|cut[- ]?(off|point|size|diam)|«ecd»"
)
_CUMULATIVE = _words(r"«[ack]?[ck]um(m?ul\w*)?»|«cdf»|summe|«σ»|∑|累积|累计|積算|полны")
_RETAINED = _words(r"retain|«ret»|residu|ruckstand|rueckstand|refus|reten|retid|trattenut|остат|筛余")
_OVER = _words(r"over ?size|coarser|«above»|greater|larger|«over»|>|≥|«1 ?- ?q[0-3]|«r ?\((x|d)\)|superieur|mayor")
_UNDER = _words(
    r"under ?size|«under»|«pass(ing|ed|ant|ante|a|ato)?»|finer|«below»|less than|smaller|through|<|≤|durchgang"
    r"|tamisat|«pasa(nte|do)?»|inferieur|menor|%tile|percentile|doorval|проход|通过"
)
_LOG_DENSITY = _words(
    r"/ ?[dδ]? ?\(?(log|ln|lg)|«q[0-3] ?(\*|lg|log|ln)|(volume|number|mass|log\w*\.?) density|density.*«log"
)
_DENSITY = _words(r"(%|1|«d[a-z]»?) ?/ ?(um|mm|nm)»|«d[nmvwq]\d? ?/ ?d ?(dp?|x)»|dichte|densit[ye]|«pdf»")
_CLASSES = _words(
    r"«diff|«incr|«individ|in (class|range|size|band)|«chan(nel)?»|freq|frecuenc|«p[0-3]»|«[dδ] ?q[0-3]?»"
    r"|^q ?[(\[]?%|between|interval|fraktion|anteil|partiel|parcial|haufigkeit|«net»|頻度|频率|区间|частн"
)
_ISO_SYMBOL = _words(r"«q[0-3]»")
_NUMBER_BASIS = _words(
    r"(?<!sample )(?<!record )(?<!sieve )(?<!run )(?<!stage )(?<!channel )(?<!test )(?<!lot )«(number|nombre|numero)»"
    r"(?! ?\d)|«counts?»|anzahl|«[dδ]?[qp]0|«dn»|«pdn»|# ?/|«n ?\(?%|% ?n»|个数|数量|個数"
    r"|aantal|«antal»|liczba|число"
)
_AREA_BASIS = _words(r"«(surface|area|surf)»(?! ?\d)|oberflache|«[dδ]?[qp]2|«ds ?/")
_MASS_BASIS = _words(
    r"«mass[ea]?»|«masa»|massen|weight|«wt»|«vol(ume\w*)?»|gewicht|poids|«peso»|«[dδ]?[qp]3|«d[mv]»|体积"
    r"|объем|масс|objetosc"
)
_MEASURED = {
    "number": _words(
        r"«count(s|ing)?»(?! rate)|anzahl|«dn»|(#|parti\w+|«[1np]) ?/ ?(c?m ?\^?3|cc|m?l»|lit|ft)|number conc"
    ),
    "mass": _words(r"«[mu]g ?/ ?m|mass conc|[:=] ?(mass|volume)»"),
}
_PERCENT = _words(r"(?<!g or )%(?! or g»)|percent|«pct»|prozent|pourcent|porcent")
_AMOUNT = _words(
    r"(«([mku]g|gms?|grams?|gramm\w*|gramos|lbs?|oz)|(^|[(\[/,] ?|(«in|«en|mass|weight|wt|retained) )gr?)»"
    r"(?! ?/ ?(cm|ml|cc))|«counts?»|# ?/|[(\[]г[)\]]"
)
_FRACTION = _words(r"(?<!size )fraction|proportion|fraccion")
_GROSS = _words(r"gross(?!e)|brutto|«brut»|\+ ?[a-z]|«(with|and|&) (sample|soil|sand|dust)|sieve (soil|sample)|«final»")
_TARE = _words(
    r"«tar[ea]»|«empty»|«leer|«vide»|vacio|«initial»|(sieve|substrate|filter) (mass|weight|wt)|(mass|weight|wt\.?) of "
    r"(the )?(sieve|substrate)|siebgewicht"
)
_DERIVED = _words(
    r"«spec(s|ification)?»|«limits?»|toleran|«(std|st) ?\.? ?dev|deviation|«sd»|«rsd»|error|uncert|efficien"
    r"|«[+-] ?\d ?s\.?d|spht|symm|«b/l|^(obscur\w+|detector( \w+)?|light (energy|flux|intensity))\W*$"
)
_UNRELATED = _words(r"«temp|«time»|«stage»|«stufe»|«index»|^(no|nr|id|#)\.?$|«width»|^[dδ] ?\(?(log|ln)|reading")
# "key=1 2 3" lists a setting's values, and a log's time stands under the corner that heads its row of sizes.
_NO_SIZE = _words(r"= ?\d|(«(elapsed|time|date)|[(\[](s|sec|min)[)\]])$")
_AERODYNAMIC = _words(r"aerodyn|aerodin|«d ?ae»|«mmad»")
_STAGE = _words(r"«stage|«stufe|«etage|«etapa|impa[ck]t")
_TOTAL = _words(r"«(total\w*|sum|summe|somme|suma|gesamt\w*|initial)»|итого|合计")
_LOSS = _words(r"«(loss|verlust|perte)»")


@dataclass(frozen=True)
class Heading:
    text: str
    is_size: bool  # heads a column of sizes
    names_size: bool  # has a word for size, and not only a unit
    unit: str  # a key of OPTIONS["unit"], as are the next four of their options; "" if it does not say
    position: str
    basis: str
    scale: str
    kinds: tuple[str, ...]  # those that the words allow
    on_sieve: bool  # what lies on a sieve or an impactor stage is coarser than its size
    role: str  # "tare", "gross", "derived" (such as a limit, which may look like a sample), "unrelated" or ""
    aerodynamic: bool
    stage: bool
    statistic: bool  # such as "Mean size", which labels one number
    total: bool
    loss: bool  # of dust, in the test
    measured: str  # the basis, where a note could mean nothing else by it, as it could by "Serial number"

    @property
    def meaning(self) -> tuple[tuple[str, ...], str, str]:
        """What it says of its values, leaving out whose they are."""
        return self.kinds, self.basis, self.scale

    @property
    def is_quantity(self) -> bool:
        return not self.is_size and any(self.meaning)


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading:
    simple = simplify(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text))
    kinds = _kinds(simple, text)
    basis = _first(simple, {"number": _NUMBER_BASIS, "area": _AREA_BASIS, "mass": _MASS_BASIS})
    scale = _first(simple, {"percent": _PERCENT, "amount": _AMOUNT, "fraction": _FRACTION})
    role = _first(simple, {"derived": _DERIVED, "unrelated": _UNRELATED, "gross": _GROSS, "tare": _TARE})
    length = _first(simple, _LENGTH_UNITS)
    mesh = "tyler" if "tyler" in simple else "mesh" if _MESH.search(simple) else ""
    names_size = bool(_SIZE.search(simple))
    if _NO_SIZE.search(simple) or "density" in " ".join(kinds[:1]) or scale in ("percent", "amount"):
        is_size = False
    elif length:
        # A sample may be called "Cement 45 µm".
        is_size = names_size or not re.search(r"[a-z]{3}.*\d ?(um|mm|mic)", simple)
    else:
        is_size = names_size and not (basis or scale or (kinds and not mesh) or role in ("tare", "gross"))
    return Heading(
        text=text,
        is_size=is_size,
        names_size=is_size and names_size,
        unit=length or mesh,
        position=_first(simple, _POSITIONS),
        basis=basis,
        scale=scale,
        kinds=kinds,
        on_sieve=bool(_ON_SIEVE.search(simple) or _RETAINED.search(simple)),
        role=role,
        aerodynamic=bool(_AERODYNAMIC.search(simple)),
        stage=bool(_STAGE.search(simple)),
        statistic=bool(_STATISTIC.search(simple)),
        total=bool(_TOTAL.search(simple)),
        loss=bool(_LOSS.search(simple)),
        measured=_first(simple, _MEASURED),
    )


def _first(simple: str, patterns: dict[str, re.Pattern[str]]) -> str:
    return next((name for name, pattern in patterns.items() if pattern.search(simple)), "")


def _kinds(simple: str, text: str) -> tuple[str, ...]:
    cumulative, retained = _CUMULATIVE.search(simple), _RETAINED.search(simple)
    if _LOG_DENSITY.search(simple):
        return ("log-density",)
    if _DENSITY.search(simple):
        return ("density",) if "/" in simple else ("log-density", "density")
    if _OVER.search(simple) or (cumulative and retained):
        return ("oversize",)
    if _UNDER.search(simple):
        return ("undersize",)
    if cumulative:
        return ("undersize", "oversize")
    if _CLASSES.search(simple):
        return ("classes",)
    if retained:  # laboratories write "retained" for both
        return ("classes", "oversize")
    if not _ISO_SYMBOL.search(simple):
        return ()
    # Q is cumulative and q a density, which some instruments scale to add up to 100. The case may have been lost.
    return ("undersize", "classes") if re.search("Q[0-3]", text) else ("classes", "log-density", "density", "undersize")
