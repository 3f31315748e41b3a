"""A part in the words and rows that the configurator shows. This does not load the CAD kernel."""

from clutchcad.catalog.parsing import variants_of
from clutchcad.core import Value, plain
from clutchcad.exports import report
from clutchcad.exports.language import Language, Translator
from clutchcad.exports.report import Json
from clutchcad.model import Model, Variant
from clutchcad.model.vocabulary import name_words


def overview(model: Model, language: Language) -> Json:
    """Return the part's variants, ratings, interfaces, dimensions and notes. Names that users type stay English."""
    say, order = Translator(language, model.dimensions), model.order
    mounting = {name for each in model.interfaces.values() if each.mounts for name in each.dimensions}

    def variant(each: Variant) -> Json:
        value = plain(order.variants[each.name])
        return {
            "name": each.name,
            "label": say(name_words(each.name)),
            "value": value,
            "choices": [(text, say(text)) for text in dict.fromkeys((*map(plain, each.choices), value))],
            "unit": each.unit,
            "range": each.span,
        }

    def dimension(name: str, value: Value) -> Json:
        _, text, _, meaning = report.row(name, value)
        return {
            "name": name,
            "value": say(text),
            "basis": value.basis.value,
            "meaning": say(meaning),
            "mounting": name in mounting and not value.follows,
        }

    ratings = (report.rating_row(*each) for each in model.entry.ratings.items())
    return {
        "code": order.code,
        "order_line": model.order_line,
        "name": model.name(),
        "title": say(model.title),
        "maker": model.entry.maker,
        "catalogue": say(model.entry.catalogue),
        "size_mm": [round(each, 1) for each in model.geometry.size],
        "variants": list(map(variant, variants_of(order))),
        "ordering_data": dict(order.ordering),
        "ratings": [{"label": say(label), "value": say(text), "basis": basis} for label, text, basis, _ in ratings],
        "interfaces": [
            {
                "name": name,
                "label": say(name_words(name)),
                "sizes": say(report.describe_sizes(each)),
                "basis": each.basis.value,
                "mounts": each.mounts,
                "origin_mm": each.origin,
                "axis": each.axis,
                "size_mm": each.size,
            }
            for name, each in model.interfaces.items()
        ],
        "dimensions": [dimension(*each) for each in model.dimensions.items()],
        "warnings": [say(each) for each in (*model.warnings, *model.safety)],
        "notes": [say(each) for each in model.notes if each not in (*model.warnings, *model.safety)],
    }
