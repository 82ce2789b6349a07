# shellcheck shell=bash
# SPDX-License-Identifier: MIT

_segctl()
{
	local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
	local command='' choices='' i
	local -a global=()

	for ((i = 1; i < COMP_CWORD; i++)); do
		case ${COMP_WORDS[i]} in
		--session | --user) global+=(--session) ;;
		-p | --panel) ((++i < COMP_CWORD)) && global+=(--panel "${COMP_WORDS[i]}") ;;
		--field | --layer | --priority | --expires | --expired-text | --sound | --close-on) ((++i)) ;;
		-*) ;;
		help) ;;
		*) [[ -n $command && $command != ask ]] || command+=${command:+ }${COMP_WORDS[i]} ;;
		esac
	done

	# A dash begins an option, whatever came before.
	[[ $word != -* ]] || previous=
	case $previous in
	-p | --panel | --select | status | shown | view | remove) choices=$(segctl "${global[@]}" list 2>/dev/null | cut -d' ' -f1) ;;
	--align) choices='left center right' ;;
	--action) choices='press release long repeat double click cancel on off unknown' ;;
	ask) choices='number duration choice time pin' ;;
	--wait)
		[[ $command != switch ]] || choices='on off'
		[[ $command != keys ]] || choices=$(_segctl_names keys "${global[@]}")
		;;
	press | --up | --down | --ok | --back | --erase | --close-on) choices=$(_segctl_names keys "${global[@]}") ;;
	switch) choices=$(segctl "${global[@]}" status 2>/dev/null | sed -n 's/^  switch  *\([^ ]*\) .*/\1/p') ;;
	mute) choices='on off toggle' ;;
	inject) choices='none unplug busy gpio-error stuck-low=dio stuck-high=clk' ;;
	forget) choices="digits segments sound urgent awake $(_segctl_names '\(icons\|bars\|fields\)' "${global[@]}")" ;;
	icon | --icon) choices=$(_segctl_names icons "${global[@]}") ;;
	--field) choices=$(_segctl_names fields "${global[@]}") ;;
	--layer) choices=$(segctl "${global[@]}" status 2>/dev/null | sed -n 's/^  layer  *\([^ ]*\), named.*/\1/p') ;;
	bar) choices=$(_segctl_names bars "${global[@]}") ;;
	--zone) choices=$(timedatectl list-timezones 2>/dev/null) ;;
	--locale) choices=$(locale -a) ;;
	--board) choices=$(segctl boards 2>/dev/null | cut -d' ' -f1) ;;
	map | decode | import-openvfd | --config) compopt -o default 2>/dev/null ;;
	*)
		if [[ $word == -* ]]; then
			# shellcheck disable=SC2086 # A question is two words.
			choices="$(segctl $command --help 2>/dev/null | grep -oE -- '--[a-z][a-z-]*' | sort -u)"
		elif [[ -z $command ]]; then
			choices=$(segctl --help | sed -n 's/^  \([a-z][a-z-]*\) .*/\1/p')
		elif [[ $command == icon ]]; then
			choices='on off blink'
		elif [[ $command == segment || $command == switch ]]; then
			choices='on off'
		fi
		;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

# The names in one row of "segctl status".
_segctl_names()
{
	segctl "${@:2}" status 2>/dev/null | sed -n "/^  $1 /{s/^  [a-z]*  *//;s/ (.*//p}" | tr -d ,
}

complete -F _segctl segctl
