! The steps of a call to Node (see c/call.h), with Fortran's strings and allocatable arrays. Hosts do not use this module.
module cheproo_call
  use, intrinsic :: iso_c_binding, only: c_char, c_double, c_int, c_null_char, c_ptr, c_size_t
  implicit none

  integer, parameter :: TT_EMPTY = 0, TT_ERROR = 1, TT_DOUBLE = 3, TT_STRING = 4
  integer, parameter :: IPQ_OK = 0, IPQ_OUTOFMEMORY = -1, IPQ_BADVARTYPE = -2, IPQ_INVALIDARG = -3
  integer, parameter :: IPQ_INVALIDROW = -4, IPQ_INVALIDCOL = -5, IPQ_BADINSTANCE = -6
  integer, parameter, private :: TAG_NUMBER = 2, TAG_STRING = 3

  ! gfortran 12 drops `value` from a procedure that is declared by an abstract interface, so each is written out.
  interface
    integer(c_int) function end_call(request) bind(C, name="cheproo_end")
      import
      type(c_ptr), value :: request
    end function
    integer(c_int) function end_int(request) bind(C, name="cheproo_end_int")
      import
      type(c_ptr), value :: request
    end function
    integer(c_int) function end_id(request) bind(C, name="cheproo_end_id")
      import
      type(c_ptr), value :: request
    end function
    integer(c_int) function end_instance(request) bind(C, name="cheproo_end_instance")
      import
      type(c_ptr), value :: request
    end function
    integer(c_int) function result_tag(request) bind(C, name="cheproo_result_tag")
      import
      type(c_ptr), value :: request
    end function
    integer(c_size_t) function result_count(request) bind(C, name="cheproo_result_count")
      import
      type(c_ptr), value :: request
    end function
    integer(c_size_t) function cells_of(request) bind(C, name="cheproo_cells")
      import
      type(c_ptr), value :: request
    end function
    integer(c_size_t) function components_of(request) bind(C, name="cheproo_components")
      import
      type(c_ptr), value :: request
    end function
    subroutine put_flag(request, number) bind(C, name="cheproo_put_flag")
      import
      type(c_ptr), value :: request
      integer(c_int), value :: number
    end subroutine
    subroutine select_item(request, number) bind(C, name="cheproo_select")
      import
      type(c_ptr), value :: request
      integer(c_int), value :: number
    end subroutine
    subroutine c_put_string(request, text) bind(C, name="cheproo_put_string")
      import
      type(c_ptr), value :: request
      character(kind=c_char), intent(in) :: text(*)
    end subroutine
    subroutine c_refuse(request, text) bind(C, name="cheproo_refuse")
      import
      type(c_ptr), value :: request
      character(kind=c_char), intent(in) :: text(*)
    end subroutine
    type(c_ptr) function c_begin(id, name) bind(C, name="cheproo_begin")
      import
      integer(c_int), value :: id
      character(kind=c_char), intent(in) :: name(*)
    end function
    type(c_ptr) function c_begin_new(name) bind(C, name="cheproo_begin_new")
      import
      character(kind=c_char), intent(in) :: name(*)
    end function
    integer(c_size_t) function c_count(request, name) bind(C, name="cheproo_count")
      import
      type(c_ptr), value :: request
      character(kind=c_char), intent(in) :: name(*)
    end function
    subroutine put_nothing(request) bind(C, name="cheproo_put_nothing")
      import
      type(c_ptr), value :: request
    end subroutine
    subroutine put_number(request, number) bind(C, name="cheproo_put_number")
      import
      type(c_ptr), value :: request
      real(c_double), value :: number
    end subroutine
    subroutine put_ints(request, values, count) bind(C, name="cheproo_put_ints")
      import
      type(c_ptr), value :: request
      integer(c_int), intent(in) :: values(*)
      integer(c_size_t), value :: count
    end subroutine
    subroutine put_doubles(request, values, count) bind(C, name="cheproo_put_doubles")
      import
      type(c_ptr), value :: request
      real(c_double), intent(in) :: values(*)
      integer(c_size_t), value :: count
    end subroutine
    subroutine send_with(request, values, count) bind(C, name="cheproo_send_with")
      import
      type(c_ptr), value :: request
      real(c_double), intent(in) :: values(*)
      integer(c_size_t), value :: count
    end subroutine
    subroutine send(request) bind(C, name="cheproo_send")
      import
      type(c_ptr), value :: request
    end subroutine
    subroutine c_take(request, destination) bind(C, name="cheproo_take")
      import
      type(c_ptr), value :: request
      type(*), intent(inout) :: destination(*)
    end subroutine
    real(c_double) function end_double(request) bind(C, name="cheproo_end_double")
      import
      type(c_ptr), value :: request
    end function
    integer(c_int) function selected_number(id, row, column, number) bind(C, name="cheproo_selected_number")
      import
      integer(c_int), value :: id, row, column
      real(c_double), intent(out) :: number
    end function
    subroutine c_version(text, length) bind(C, name="cheproo_version")
      import
      character(kind=c_char), intent(out) :: text(*)
      integer(c_int), value :: length
    end subroutine
  end interface

  ! Each allocates its array afresh unless it has the right shape, and leaves it alone if the call has failed.
  interface take
    module procedure take_ints, take_doubles, take_matrix, take_string, take_strings
  end interface

contains

  type(c_ptr) function begin(id, name)
    integer, intent(in) :: id
    character(len=*), intent(in) :: name
    begin = c_begin(id, name // c_null_char)
  end function

  type(c_ptr) function begin_new(name)
    character(len=*), intent(in) :: name
    begin_new = c_begin_new(name // c_null_char)
  end function

  integer(c_size_t) function count_of(request, name)
    type(c_ptr), intent(in) :: request
    character(len=*), intent(in) :: name
    count_of = c_count(request, name // c_null_char)
  end function

  subroutine put_string(request, text)
    type(c_ptr), intent(in) :: request
    character(len=*), intent(in) :: text
    call c_put_string(request, text // c_null_char)
  end subroutine

  ! The number of values to send. Only the last dimension may be longer than is wanted, or the rest would be misread.
  integer(c_size_t) function fitting(request, name, given, wanted)
    type(c_ptr), intent(in) :: request
    character(len=*), intent(in) :: name
    integer, intent(in) :: given(:)
    integer(c_size_t), intent(in) :: wanted(:)
    character(len=200) :: cause
    integer :: last
    last = size(wanted)
    fitting = product(wanted)
    if (all(given(:last - 1) == wanted(:last - 1)) .and. given(last) >= wanted(last)) return
    write (cause, "(3a, *(i0, :, ' by '))") "The array ", name, " must have the shape ", wanted
    call c_refuse(request, trim(cause) // "." // c_null_char)
  end function

  subroutine take_ints(request, values)
    type(c_ptr), intent(in) :: request
    integer, allocatable, intent(inout) :: values(:)
    if (result_count(request) < 0) return
    if (allocated(values)) then
      if (size(values, kind=c_size_t) /= result_count(request)) deallocate (values)
    end if
    if (.not. allocated(values)) allocate (values(result_count(request)))
    call c_take(request, values)
  end subroutine

  subroutine take_doubles(request, values)
    type(c_ptr), intent(in) :: request
    real(c_double), allocatable, intent(inout) :: values(:)
    if (result_count(request) < 0) return
    if (allocated(values)) then
      if (size(values, kind=c_size_t) /= result_count(request)) deallocate (values)
    end if
    if (.not. allocated(values)) allocate (values(result_count(request)))
    call c_take(request, values)
  end subroutine

  subroutine take_matrix(request, values, rows)
    type(c_ptr), intent(in) :: request
    real(c_double), allocatable, intent(inout) :: values(:, :)
    integer(c_size_t), intent(in) :: rows
    integer(c_size_t) :: columns
    if (result_count(request) < 0) return
    columns = (result_count(request) + rows - 1) / max(rows, 1_c_size_t)
    if (allocated(values)) then
      if (any(shape(values, c_size_t) /= [rows, columns])) deallocate (values)
    end if
    if (.not. allocated(values)) allocate (values(rows, columns))
    call c_take(request, values)
  end subroutine

  subroutine take_string(request, text)
    type(c_ptr), intent(in) :: request
    character(len=:), allocatable, intent(inout) :: text
    character(kind=c_char), allocatable :: bytes(:)
    integer :: k
    text = ""
    if (result_tag(request) /= TAG_STRING) return
    allocate (bytes(result_count(request)))
    call c_take(request, bytes)
    text = repeat(" ", size(bytes))
    do k = 1, size(bytes)
      text(k:k) = bytes(k)
    end do
  end subroutine

  subroutine take_padded(request, text)
    type(c_ptr), intent(in) :: request
    character(len=*), intent(out) :: text
    character(len=:), allocatable :: whole
    call take_string(request, whole)
    text = whole
  end subroutine

  subroutine take_strings(request, names)
    type(c_ptr), intent(in) :: request
    character(len=:), allocatable, intent(inout) :: names(:)
    integer :: k, count, longest
    count = int(result_count(request))
    if (count < 0) return
    longest = 0
    do k = 1, count
      call select_item(request, k - 1)
      longest = max(longest, int(result_count(request)))
    end do
    if (allocated(names)) deallocate (names)
    allocate (character(len=longest) :: names(count))
    do k = 1, count
      call select_item(request, k - 1)
      call take_padded(request, names(k))
    end do
  end subroutine

  subroutine print_result(request)
    type(c_ptr), intent(in) :: request
    character(len=:), allocatable :: text
    call take_string(request, text)
    write (*, "(a)", advance="no") text
  end subroutine

  character(len=23) function digits_of(number)
    real(c_double), intent(in) :: number
    write (digits_of, "(es23.15e3)") number
  end function

  ! The two procedures of the module IPhreeqc whose form is one of a kind.

  ! Row 0 holds the headings, and columns count from 1. `slength` is set if `svalue` is too short, to the length needed.
  integer function GetSelectedOutputValue(id, row, col, vtype, dvalue, svalue, slength)
    integer, intent(in) :: id, row, col
    integer, intent(out) :: vtype
    real(c_double), intent(out) :: dvalue
    character(len=*), intent(out) :: svalue
    integer, intent(out), optional :: slength
    type(c_ptr) :: request
    real(c_double) :: number(1)
    if (present(slength)) slength = 0
    if (selected_number(id, row, col - 1, dvalue) /= 0) then
      vtype = TT_DOUBLE
      svalue = digits_of(dvalue)
      GetSelectedOutputValue = IPQ_OK
      return
    end if
    request = begin(id, "GetSelectedOutputValue")
    call put_number(request, real(row, c_double))
    call put_number(request, real(col - 1, c_double))
    call send(request)
    number = 0
    call take_padded(request, svalue)
    select case (result_tag(request))
    case (TAG_NUMBER)
      vtype = TT_DOUBLE
      call c_take(request, number)
      svalue = digits_of(number(1))
    case (TAG_STRING)
      vtype = TT_STRING
      if (present(slength) .and. result_count(request) > len(svalue)) slength = int(result_count(request))
    case default
      vtype = merge(TT_ERROR, TT_EMPTY, result_tag(request) < 0)
    end select
    dvalue = number(1)
    GetSelectedOutputValue = end_call(request)
  end function

  subroutine GetVersionString(version)
    character(len=*), intent(out) :: version
    character(kind=c_char, len=64) :: text
    call c_version(text, len(text))
    version = text(:index(text, c_null_char) - 1)
  end subroutine

end module
