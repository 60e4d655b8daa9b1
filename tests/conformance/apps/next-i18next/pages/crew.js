import { useTranslation } from "next-i18next";
import { serverSideTranslations } from "next-i18next/serverSideTranslations";

export async function getServerSideProps({ locale, query }) {
  return { props: { count: Number(query.count), ...(await serverSideTranslations(locale, ["common"])) } };
}

export default function Crew({ count }) {
  return <h1>{useTranslation().t("crew", { count })}</h1>;
}
