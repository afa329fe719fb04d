"""EN 60076-19, as the engine sees it."""

from compliance.engine.measures import measures_in
from compliance.engine.packs import Pack
from compliance.engine.standard import Occasion, Standard, Subjects
from compliance.standards.en60076_19.subjects import loss_subjects


def _judge(occasion: Occasion, pack: Pack, earlier: Subjects) -> Subjects:
    return *earlier, *loss_subjects(occasion.lab, occasion.on, pack, occasion.chains)


EN_60076_19 = Standard("en-60076-19", measures_in(f"{__package__}.measures"), _judge)
