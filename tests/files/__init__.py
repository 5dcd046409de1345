from prompt_optimizer.files.loader import read_contents


def read_bytes(data, path):
    """The prompts that a file of that name and content would hold."""
    contents = read_contents(path, data=data)
    if contents.errors:
        raise contents.errors[0]
    return list(contents.prompts)
