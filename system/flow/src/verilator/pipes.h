// The pipe on which a harness answers the program that started it.
#pragma once

#include <poll.h>
#include <pthread.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

// One order may run for hours, and a program that is killed cannot stop it. Its end of the pipe
// closes however it dies.
inline void* exit_when_unheard(void* answers) {
    pollfd watched{*static_cast<int*>(answers), POLLHUP, 0};
    while (poll(&watched, 1, -1) < 0 && errno == EINTR) {}
    if (watched.revents & (POLLERR | POLLHUP)) _exit(1);
    return nullptr;
}

// Keeps standard output for answers, and sends what the Verilog prints to standard error. The
// process ends as soon as nobody can read the answers.
inline FILE* claim_output() {
    static int answers = dup(STDOUT_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    pthread_t watcher;
    if (!pthread_create(&watcher, nullptr, exit_when_unheard, &answers)) pthread_detach(watcher);
    return fdopen(answers, "wb");
}
