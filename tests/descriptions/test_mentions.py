"""Work that an order only mentions renews nothing, beside its look-alikes. Invented and model-labelled."""

import pytest

from xlrcm.descriptions import tag_orders


def renewed(text):
    tags = tag_orders([text])[0]
    return [one.part for one in (tags, *tags.others) if one.renews]


@pytest.mark.parametrize(
    ("text", "part", "action"),
    [
        ("inspect pump after seal replacement", "pump", "inspect"),
        ("retorque bolts after tyre change", "bolt", ""),
        ("pump noisy since bearing replaced", "pump", ""),
        ("noise since bearing change", "bearing", ""),
        ("engine stopped after oil top up", "engine", ""),
        ("alinhar motor após troca do rolamento", "motor", ""),
        ("reapretar pernos después del cambio de neumático", "perno", ""),
    ],
)
def test_earlier_work_only_dates_the_order(text, part, action):
    tags = tag_orders([text])[0]
    assert (tags.part, tags.action, tags.renews) == (part, action, False)


@pytest.mark.parametrize(
    "text",
    [
        "quote to replace boom cylinder and hoses",
        "prepare for engine change out",
        "hoist rope change out preparation",
        "crane hire for engine change",
        "order replacement pump",
        "orçamento para troca do motor",
        "cotizar cambio de rodamiento",
        "replace pump - cancelled",
        "hose leaking, cancelled",
        "pump replacement not required",
        "replace pump duplicate of wo 1234",
        "troca de correia cancelada",
        "cambio de correa anulado",
        "hose no leaks",
        "hose not leaking",
        "rolamento sem ruído",
        "correa sin novedad",
        "não houve troca da bomba",
        "troca da bomba não realizada",
        "no se pudo cambiar la bomba",
        "pendiente cambio de rodamiento",
        "avaliar troca da correia",
        "cambio de posición de neumáticos",
        "revisar palanca de cambios",
    ],
)
def test_work_that_was_not_done_renews_nothing(text):
    assert tag_orders([text])[0].part and renewed(text) == []


@pytest.mark.parametrize(
    ("text", "part"),
    [
        ("replace seal after inspection", "seal"),
        ("seal leaking after replacement", "seal"),
        ("belt broke when replacing pulley", "belt"),
        ("pump failed after 2 weeks replace", "pump"),
        ("leak after rain replace seal", "seal"),
        ("motor trips when starting replaced contactor", "contactor"),
        ("ruído após partida trocar rolamento", "rolamento"),
        ("prepare and replace pump", "pump"),
        ("replace pump as per quote 4711", "pump"),
        ("replace pump, coupling not required", "pump"),
        ("remove guard for belt change", "belt"),
        ("seal for pump replaced", "pump seal"),
        ("trocar reparo do cilindro", "kit de reparo do cilindro"),
        ("correia partida", "correia"),
        ("trocar motor de partida", "motor de arranque"),
        ("bomba con fuga, reemplazarla", "bomba"),
    ],
)
def test_the_orders_own_work_still_renews(text, part):
    assert renewed(text) == [part]
