#include "sim/util/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void dp_set_error(dp_error_t *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

void dp_fail_more(dp_error_t *error, const char *format, ...)
{
    size_t used = strlen(error->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message + used, sizeof error->message - used, format, arguments);
    va_end(arguments);
}

void dp_fail_at(dp_error_t *error, const char *format, ...)
{
    dp_error_t cause = *error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    dp_fail_more(error, ": %s", cause.message);
}
