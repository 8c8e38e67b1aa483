def unseen_error(peeler):
    return peeler.fit.left
