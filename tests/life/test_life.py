"""A document's life: runs of every entry point, with a person's edits and Word's saves between.

steps.py has what docx-grid does, hand_edits.py what people do, and checks.py what must hold. A
failure prints its shapes and steps. Once it is mended, keep the few that matter in test_found.py.
"""

from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule

from tests.life.hand_edits import HAND_EDITS
from tests.life.life import Life
from tests.life.steps import FORMATTING, STEPS
from tests.life.tables import SHAPES


class Lives(RuleBasedStateMachine):
    @initialize(shapes=st.lists(SHAPES, min_size=1, max_size=2), step=FORMATTING)
    def begin(self, shapes, step):
        self.life = Life(*shapes)
        self.life.live(step)

    @rule(edits=st.lists(HAND_EDITS, max_size=2), step=STEPS)
    def go_on(self, edits, step):
        self.life.live(*edits, step)


TestLives = Lives.TestCase
# Shrinking a life takes many minutes, and one of five steps can be read as it is.
TestLives.settings = settings(
    max_examples=settings().max_examples // 8, stateful_step_count=5, phases=[Phase.generate]
)
