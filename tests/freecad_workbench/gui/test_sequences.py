"""After any sequence of everyday actions, the billed drive passes, or the bill says not to order.

The drive is checked afresh on the closed-form inertia of the parts that were meant. Odd seeds
design it from the times. INDEXDRIVE_SEEDS asks for more sequences.
"""

import os

STEPS = 30
ACTIONS = {"edit", "hide", "add", "delete", "pin", "undo", "redo", "reopen", "settle", "update"}
ACTIONS |= {"retime", "rate", "paste"}


def one_sequence(d, seed, steps):
    from sequences import Designer

    designer = Designer(d, seed)
    return sum(designer.step() for _ in range(steps)), designer.log


def test_the_bill_is_right_or_flagged_after_every_step(desktop, tmp_path_factory):
    seeds = range(int(os.environ.get("INDEXDRIVE_SEEDS", "4")))
    runs = [
        desktop.run(one_sequence, tmp_path_factory.mktemp(f"seed{seed}-"), seed=seed, steps=STEPS)
        for seed in seeds
    ]
    clean, steps = sum(count for count, _ in runs), STEPS * len(seeds)
    print(f"{clean} of {steps} steps ended with a bill to order from")
    assert {action for _, log in runs for action in log} == ACTIONS
    assert 0.3 * steps < clean < 0.8 * steps
