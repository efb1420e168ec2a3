"""The sentences of the template."""

from xlrcm.language import Text

TAB = Text("Restoration")
TITLE = Text("The restoration factor: how good are the repairs?")
TERMS = Text(
    "A factor of 1 means that a repair makes the part as good as new, and 0 that it leaves it as worn as before. The "
    "shape and scale come from a Weibull fit of new parts."
)
FACTOR = Text("Restoration factor")
DECAY = Text("Decay at each repair")
REPAIRS = Text("Repairs")
LIVES = Text("Lives")
MEAN_LIFE = Text("Mean life")
SERVICE = Text("Service before")
EQUIVALENT_AGE = Text("Equivalent age")
FITTED = Text("Fitted")

RESTORED = Text("The restoration factor is {factor}: the first repair undoes {share} of the part's ageing.")
NOTHING_RESTORED = Text(
    "The restoration factor is at its bound of 0: repairs leave the part no better than just before it failed."
)
DECAYS = Text("The factor falls by {decay} with each repair.")
LAST_LIFE = Text(
    "After repair {seen}, expect a life of {life}, against {new} for a new part of shape {shape} and scale {scale}."
)
MISMATCH = Text("Check the Weibull shape and scale first: they do not match the lives of the new units.")
ABOVE_NEW = Text("A mean life is above that of a new part, so it has no equivalent age; it counts as age 0.")
POOR_FIT = Text("The model fits the lives poorly.")
ONE_REPAIR = Text("One repair cannot show a decay.")
FEW_LIVES = Text("Some means rest on fewer than {few} lives.")

NO_DATA = Text("Enter the lives of new units, and their lives after at least one repair, in the yellow cells.")
HOLE = Text("The column for {repairs} repairs is empty, but a later one has lives. Fill the columns from the left.")
NO_WEAR = Text("With a shape of 1 or less the part does not wear out, so its lives cannot show what a repair restores.")
NO_AGE = Text("The mean life after repair {repairs} is too short for this Weibull at any age. Check the units.")

AGES = Text("Ages")
AGES_TITLE = Text("From mean lives to equivalent ages")
AGES_NOTE = Text("The equivalent age is the one at which a part never repaired has the same mean life left.")
HISTORY = Text("One history")
HISTORY_TITLE = Text("One simulated history")
HISTORY_NOTE = Text("One part under the fitted factor and decay, through as many repairs as the data cover.")

_CALL = 'RESTORE_FACTOR(mean_lives,life_shape:life_location,"{}")'
ADDIN_CALLS = (
    (FACTOR, _CALL.format("restoration_factor")),
    (DECAY, _CALL.format("decay")),
    (Text("Note"), _CALL.format("note")),
)

HOW_IT_WORKS = (
    (
        Text("What to enter"),
        Text(
            "The Weibull life of a new part, which the template weibull-bernard fits from times to first failure. Then "
            "a row for each unit: how long it ran when new, and how long after each repair. Leave a cell empty where a "
            "unit was scrapped or has not failed yet. If your table has a row for each repair, paste it transposed. "
            "One row of mean lives will do."
        ),
    ),
    (
        Text("The model"),
        Text(
            "After a repair the part behaves as if its age were (1 - factor) times all its service so far. A factor of "
            "1 is as good as new, and 0 as bad as old. The first repair has the restoration factor, and each later one "
            "has the factor before it times (1 - decay)."
        ),
    ),
    (
        Text("The fit"),
        Text(
            "The lives after each repair are averaged. Each mean becomes an equivalent age, the one with that mean "
            "life left. The factor and the decay, both from 0 to 1, are those that make the sum of the absolute "
            "differences between the equivalent ages and the model's ages least. The Calculation sheet does both "
            "searches, with no Goal Seek or Solver."
        ),
    ),
    (
        Text("Assumptions"),
        Text(
            "The part wears out (its shape is above 1), its Weibull is known, and the units and repairs are alike. "
            "Only lives that ended in a failure count, so if many units are still running the means are too short and "
            "the factor too low. The method gives no confidence bounds. The worked case is from R. Assis."
        ),
    ),
)
