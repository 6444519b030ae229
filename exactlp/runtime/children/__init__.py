"""Child processes, for work that cannot ask the deadline and so may have to be killed.

Neither kind imports the user's main module, so their scripts need no `__main__` guard.
"""

from exactlp.runtime.children.copies import CAN_FORK, in_a_copy
from exactlp.runtime.children.failures import ChildDied, ChildFailed
from exactlp.runtime.children.interpreters import in_new_interpreter

__all__ = ["CAN_FORK", "ChildDied", "ChildFailed", "in_a_copy", "in_new_interpreter"]
