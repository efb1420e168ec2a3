from .comparison import Service as Service
from .comparison import SpareComparison as SpareComparison
from .decision import SpareDecision as SpareDecision
from .decision import decide_spare as decide_spare
from .rotable import RotableDecision as RotableDecision
from .rotable import decide_rotable as decide_rotable
from .stock import SpareStock as SpareStock
from .stock import spare_stock as spare_stock
