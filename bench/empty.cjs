// This is an empty Node process, which the post step is compared with.
